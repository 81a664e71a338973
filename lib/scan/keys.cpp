#include "scan/keys.hpp"

#include "errors/error.hpp"
#include "input/text.hpp"

#include <fmt/core.h>

#include <map>

namespace gluonscan {
namespace {

using enum Key::Kind;
using enum Key::Domain;

constexpr const char* what = "What to compute";
constexpr const char* theory = "Coupling and colour";
constexpr const char* scaled = "Dimensionless keys";
constexpr const char* physical = "Physical keys";
constexpr const char* harmonic = "Harmonic approximation";
constexpr const char* expanding = "Expanding media";
constexpr const char* splitting = "Finite energy fraction";

/// The first choice is the default.
Key one_of(const char* name, const char* group, const char* meaning,
           const std::vector<std::string>& options, Key::Kind kind = choice) {
  return {name, kind, group, meaning, "", options[0], any, options};
}

std::vector<Key> declare() {
  return {
      {"observable",
       choice,
       what,
       "the quantity to compute",
       "",
       "",
       any,
       {"kt", "energy", "splitting", "splitting_rate", "quenching", "broadening"}},
      one_of("method", what, "one or more methods", {"full", "glv", "ho", "nested"}, choices),
      one_of("rate", what, "the collision rate", {"yukawa", "htl", "table"}),
      {"rate_file", file, what, "a table of C(b) or C(q), for rate = table"},
      one_of("match", what, "give an HTL scan in Yukawa variables", {"none", "yukawa"}),
      {"tolerance", number, what, "the error to meet, relative to the curve's local size", "",
       "1e-4", fraction},
      one_of("parton", theory, "the fast parton", {"quark", "gluon"}),
      {"alpha_s", axis, theory, "strong coupling", "", "0.3"},
      {"CR", axis, theory, "Casimir of the parton"},
      {"Nc", axis, theory, "number of colours", "", "3", from_two},
      {"Nf", axis, theory, "number of flavours", "", "3", from_zero},
      one_of("profile", expanding, "the medium along the path",
             {"static", "power", "exponential", "table"}),
      {"profile_file", file, expanding, "a table of time and T or n0, for profile = table"},
      one_of("screening", expanding, "whether the screening mass follows the profile",
             {"fixed", "thermal"}),
      {"path", axis, expanding, "path in the profile table", "", "", any},
      {"power", axis, expanding, "exponent of the profile", "", "1", from_zero},
      {"t0", axis, expanding, "time scale of the profile", "fm"},
      {"t0_over_L", axis, expanding, "time scale of the profile over L"},
      one_of("channel", splitting, "the splitting", {"q->gq", "g->gg", "g->qq"}),
      one_of("masses", splitting, "the partons' masses, for splitting_rate", {"none", "thermal"}),
      {"n0L", axis, scaled, "opacity n0 L"},
      {"TL", axis, scaled, "temperature times length"},
      {"n0", axis, physical, "density of scatterings", "1/fm"},
      {"T", axis, physical, "temperature", "GeV"},
      {"mu", axis, physical, "Yukawa screening mass", "GeV"},
      {"mD", axis, physical, "Debye mass", "GeV"},
      {"qhat", axis, harmonic, "transport coefficient of a gluon", "GeV^2/fm"},
      {"qhat_factor", axis, harmonic, "qhat L/(n0L mu^2)", "", "1.3"},
      {"L", axis, physical, "length of the medium", "fm"},
      {"E", axis, splitting, "energy of the parent", "GeV"},
      {"x_parent", axis, splitting, "scaled energy of the parent 2E/(mu^2 L)"},
      {"z", axis, splitting, "energy fraction of the first daughter", "", "", fraction},
      {"x", axis, scaled, "scaled gluon energy 2 omega/(mu^2 L)"},
      {"omega", axis, physical, "gluon energy", "GeV"},
      {"Rbar", axis, scaled, "kinematic bound mu^2 L^2/2", "", "", up_to_infinity},
      {"kappa", axis, scaled, "scaled transverse momentum k/mu", "", "", from_zero},
      {"kappa2", axis, scaled, "scaled transverse momentum squared", "", "", from_zero},
      {"k", axis, physical, "transverse momentum", "GeV", "", from_zero},
      {"k2", axis, physical, "transverse momentum squared", "GeV^2", "", from_zero},
      {"loss", axis, scaled, "scaled energy loss 2 deltaE/(mu^2 L)", "", "", from_zero},
      {"deltaE", axis, physical, "energy loss", "GeV", "", from_zero},
  };
}

} // namespace

std::span<const Key> all_keys() {
  static const std::vector<Key> keys = declare();
  return keys;
}

const Key* find_key(std::string_view name) {
  static const auto by_name = [] {
    std::map<std::string, const Key*> keys;
    for (const Key& key : all_keys()) {
      keys[fold_name(key.name)] = &key;
    }
    return keys;
  }();
  const auto found = by_name.find(fold_name(name));
  return found == by_name.end() ? nullptr : found->second;
}

const Key& key_named(std::string_view name) {
  if (const Key* key = find_key(name)) {
    return *key;
  }
  std::vector<std::string> names;
  for (const Key& key : all_keys()) {
    names.push_back(key.name);
  }
  throw InputError(
      fmt::format("unknown key {}: did you mean '{}'?", cite(name), nearest(name, names)));
}

std::size_t key_index(std::string_view name) {
  return static_cast<std::size_t>(&key_named(name) - all_keys().data());
}

} // namespace gluonscan
