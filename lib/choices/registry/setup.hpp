#pragma once

#include "choices/registry/field_reader.hpp"
#include "choices/registry/parameters.hpp"
#include "input/readings.hpp"

#include <array>

namespace gluonscan {

struct Geometry;
struct Method;
struct Scattering;

/// A wrong result of older versions that this scan is subject to. Their values aren't trusted when
/// a database resumes, grows or is merged.
struct Correction {
  std::array<int, 3> version; ///< the first that is right
  std::string what;           ///< such as "the shape of oxygen"

  bool operator==(const Correction&) const = default;
};

/// What the user should know of the input.
struct Remarks {
  Names notes;    ///< on how it was read
  Names warnings; ///< on what may make a result other than was meant
  std::vector<std::pair<std::string, std::string>> facts; ///< a heading and a line, for `check`
  std::vector<Correction> corrections;
};

/// What a component works with while it reads its part of a scan. That happens once for each
/// case of a plan.
struct Inputs {
  Scan& scan;
  Quantities& quantities;
  Remarks& remarks;
  const FieldReader& read_field;
  bool is_fireball; ///< whether the scan's medium is one, and so has a temperature of its own
  /// Where all the cases and methods of a plan keep what they share, such as costly events.
  std::shared_ptr<Readings> readings = std::make_shared<Readings>();

  /// Adds a note, unless it is there.
  void note(const std::string& text) const;
};

/// Whether a formula may depend on a key that is infinite.
enum class Infinity { refused, allowed };

/// The keys that the formulas of a scan depend on.
struct KeyUse {
  std::set<std::string> in_solves;   ///< through a Parameter
  std::set<std::string> anywhere;    ///< through a Parameter or a Probe
  std::set<std::string> need_finite; ///< through one that refuses infinity
};

/// Where an observable, with one method, turns the keys of a scan into numbers.
class Setup : public Inputs {
public:
  Setup(Inputs inputs, const Scattering& scattering, const Geometry& geometry, const Method& method,
        KeyUse& use)
      : Inputs(std::move(inputs)), scattering(scattering), geometry(geometry), method(method),
        use_(use) {}

  /// If the keys don't fix the quantity, these throw an error that calls it `name` and advises.
  Parameter parameter(const Monomial& quantity, std::string_view name, std::string_view advice,
                      Infinity infinity = Infinity::refused);
  Probe probe(const Monomial& quantity, std::string_view name, std::string_view advice,
              Infinity infinity = Infinity::refused);
  /// The value of one key.
  Parameter parameter(const char* key) { return parameter(value_of(key), key, key); }
  Probe probe(const char* key) { return probe(value_of(key), key, key); }

  /// All that were made so far, in order.
  const std::vector<Parameter>& parameters() const { return parameters_; }

  const Scattering& scattering;
  const Geometry& geometry;
  const Method& method;
  /// Whether the results depend on a rate that has another shape.
  bool has_other_shape = false;

private:
  Formula record(const Monomial& quantity, std::string_view name, std::string_view advice,
                 Infinity infinity);

  KeyUse& use_;
  std::vector<Parameter> parameters_;
};

} // namespace gluonscan
