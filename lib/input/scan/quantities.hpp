#pragma once

#include "input/scan/relations.hpp"
#include "input/scan/scan.hpp"

#include <functional>
#include <set>
#include <span>

namespace gluonscan {

/// The numbers at one point: those of the keys, in their order, and then those derived from them.
using Slots = std::vector<double>;

/// A number as a function of the point.
class Formula {
public:
  double operator()(const Slots& slots) const;
  /// The keys that it depends on.
  const std::set<std::string>& keys() const { return keys_; }

private:
  friend class Quantities;

  double factor_ = 1;
  std::map<std::size_t, double> powers_; ///< by slot
  std::set<std::string> keys_;
};

/// The physical quantities that the keys of a scan fix, in GeV and fm.
class Quantities {
public:
  using Function = std::function<double(std::span<const double> arguments)>;

  /// Throws if two keys fix the same thing. The scan and the keys must outlive this.
  Quantities(const Scan& scan, std::span<const Key> keys);

  /// A value that is no monomial of the keys, such as z (1 - z). Its name may be that of a key
  /// which the scan doesn't give, and is what messages call it. Deriving it again changes nothing.
  Monomial derive(const std::string& name, const Names& arguments, Function function);
  /// The same from any quantities that the keys fix.
  Monomial derive_from(const std::string& name, const std::vector<Monomial>& arguments,
                       Function function);
  /// A value that is the same at every point, such as one from a table.
  Monomial constant(const std::string& name, double value);

  bool fixes(const Monomial& quantity) const { return relations_.express(quantity).has_value(); }
  /// Takes a derived value or a constant for the quantity, and returns true, unless that is fixed.
  bool fix_if_open(const Monomial& quantity, const std::string& name);
  /// Throws an InputError if the quantity is fixed, since `name` would fix it too.
  void require_open(const Monomial& quantity, const std::string& name) const;

  /// If the keys don't fix the quantity, this throws an error that calls it `name` and advises.
  Formula require(const Monomial& quantity, std::string_view name, std::string_view advice) const;

  std::size_t slot_of(const std::string& name) const;
  /// The slots with the defaults in them.
  const Slots& defaults() const { return defaults_; }
  /// Fills the slots that are derived.
  void complete(Slots& slots) const;

private:
  struct Derived {
    std::size_t slot;
    std::vector<Formula> arguments;
    Function function;
  };

  const Derived* find_derived(std::size_t slot) const;

  const Scan& scan_;
  Names names_; ///< of the slots
  Slots defaults_;
  std::vector<Derived> derived_;
  Relations relations_;
  Names given_; ///< the keys that stand for quantities
};

} // namespace gluonscan
