#pragma once

#include "scan/relations.hpp"
#include "scan/scan.hpp"
#include "tables/profile_table.hpp"

namespace gluonscan {

/// The values of the keys at one point, by `key_index`, and then what is computed from them.
using Slots = std::array<double, max_slots>;

/// The physical quantities that the keys of a scan fix, in GeV and fm.
class Quantities {
public:
  static const Monomial mass;     ///< mu or m_D
  static const Monomial length;   ///< L
  static const Monomial omega;    ///< of the gluon
  static const Monomial density;  ///< n0
  static const Monomial heat;     ///< T
  static const Monomial parent;   ///< E
  static const Monomial momentum; ///< k
  static const Monomial qhat;
  static const Monomial t0;
  static const Monomial loss; ///< deltaE

  /// Throws if two keys fix the same thing. `table` is null without a profile table.
  Quantities(const Scan& scan, const ProfileTable* table);

  /// What a key stands for, or 1 if it is a constant of its own.
  static Monomial of_key(const std::string& name);
  /// The value of a key, given or by default.
  static Monomial value_of(std::string_view key) { return Monomial::slot(key_index(key)); }
  /// z (1 - z)
  static Monomial fractions();

  /// If the keys don't fix the quantity, this throws an error that calls it `name` and advises.
  Formula require(const Monomial& quantity, std::string_view name, std::string_view advice) const;

  /// The slots with the defaults in them.
  const Slots& defaults() const { return defaults_; }
  /// Fills the slots that follow from the keys.
  void complete(Slots& slots) const;
  /// Whether the keys rescale the profile table, which could have set the medium's strength.
  bool rescales_table() const { return rescales_table_; }

private:
  void add_key(const Scan& scan, const std::string& name);
  bool add_if_open(std::size_t slot, const Monomial& quantity);
  void add_debye_relation(const Scan& scan);

  Relations relations_;
  std::vector<std::string> given_;
  Slots defaults_{};
  bool is_gluon_;
  bool has_casimir_;
  bool rescales_table_ = false;
};

ProfileTable::Quantity own_quantity(const Scan& scan);
bool holds_strength(const Scan& scan, const ProfileTable& table);

/// Whether the scan lifts the kinematic bound everywhere.
bool is_unbounded(const Scan& scan);

} // namespace gluonscan
