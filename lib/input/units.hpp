#pragma once

#include <optional>
#include <string_view>

namespace gluonscan {

/// hbar c in GeV fm (CODATA 2018).
inline constexpr double hbar_c = 0.1973269804;

/// 10^decades GeV^energy fm^length.
struct Unit {
  int decades = 0;
  int energy = 0;
  int length = 0;

  /// The power of energy, with hbar = c = 1.
  int dimension() const { return energy - length; }
  bool operator==(const Unit&) const = default;
};

/// Reads "MeV", "1/GeV", "GeV^2/fm", "fm-1", "fm/c", "1/(GeV^2 fm)" and the like, in any case.
std::optional<Unit> parse_unit(std::string_view text);

/// The units must be of one dimension.
double convert(double value, const Unit& from, const Unit& to);

/// Takes a number off the front of the text: 1.5, +2, .5, 1e-3, 1d-3, inf. One that a double can't
/// hold comes back as NaN.
std::optional<double> take_number(std::string_view& text);

/// To 15 digits, so that a computed 0.3 is the 0.3 that one types.
double round_to_typed(double value);

} // namespace gluonscan
