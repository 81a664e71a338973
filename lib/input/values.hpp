#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace gluonscan {

inline constexpr std::size_t max_axis_length = 1'000'000;

struct ValueList {
  std::vector<double> values;
  /// A plain spelling, without units, that reads back as the same values.
  std::string text;
};

/// Reads numbers, fractions, lin(first, last, count) and log(first, last, count), alone or as a
/// list, and converts them to `unit`, which is empty for a pure number.
///
/// "2,5" may be one number or two, and is refused. In a shell a space would need quotes, so with
/// `from_shell` it is two, and only the likes of "0,5" and "1,000" are refused.
ValueList parse_values(std::string_view text, std::string_view unit, bool from_shell = false);

/// The values with all their digits.
ValueList list_of(std::vector<double> values);

} // namespace gluonscan
