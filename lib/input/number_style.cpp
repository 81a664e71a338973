#include "input/number_style.hpp"

#include "input/text.hpp"
#include "input/units.hpp"

#include <algorithm>
#include <string>

namespace gluonscan {
namespace {

using std::size_t;

/// Whether the text is a whole number with `sign` between its groups of three digits.
bool is_grouped(std::string_view text, char sign) {
  text.remove_prefix(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
  if (text.size() < 5 || text.size() % 4 == 0 || text[0] == '0') {
    return false;
  }
  for (size_t i = 0; i < text.size(); ++i) {
    if ((text.size() - i) % 4 == 0 ? text[i] != sign : !is_digit(text[i])) {
      return false;
    }
  }
  return true;
}

/// The comma of "1,280" or the point of "1.280", which has two readings. Else 0.
char doubtful_sign(std::string_view cell) {
  const size_t at = cell.find_first_of(".,");
  return at != std::string_view::npos && at + 4 == cell.size() && is_grouped(cell, cell[at])
             ? cell[at]
             : '\0';
}

/// The first sign of "1,280.5" or "1.280.000", which can only set off thousands. Else 0.
char sign_of_thousands(std::string_view cell) {
  const size_t first = cell.find_first_of(".,");
  const size_t last = cell.find_last_of(".,");
  return first != last &&
                 is_grouped(cell[last] == cell[first] ? cell : cell.substr(0, last), cell[first])
             ? cell[first]
             : '\0';
}

std::optional<double> number_without(char thousands, std::string_view cell) {
  std::string text(cell);
  if (thousands != '\0') {
    std::erase(text, thousands);
  }
  std::replace(text.begin(), text.end(), ',', '.');
  // Fortran drops the letter of a three-digit exponent: 1.0-100.
  if (const size_t sign = text.find_last_of("+-");
      sign != std::string_view::npos && sign > 0 && sign + 4 == text.size() &&
      is_digit(text[sign - 1]) && text.find('.') < sign) {
    text.insert(sign, "e");
  }
  std::string_view rest = text;
  const auto number = take_number(rest);
  return rest.empty() ? number : std::nullopt;
}

} // namespace

std::optional<double> cell_number(std::string_view cell) {
  return number_without(sign_of_thousands(cell), cell);
}

void NumberStyle::learn_from(std::string_view cell) {
  const size_t last = cell.find_last_of(".,");
  if (last == std::string_view::npos || doubtful_sign(cell) != '\0') {
    return;
  }
  bool& is_known =
      (cell[last] == '.') != (cell[last] == sign_of_thousands(cell)) ? has_point_ : has_comma_;
  is_known = is_known || cell_number(cell);
}

bool NumberStyle::has_thousands(std::string_view cell) const {
  return has_point_ != has_comma_ && doubtful_sign(cell) == (has_point_ ? ',' : '.');
}

std::optional<double> NumberStyle::number_in(std::string_view cell) const {
  if (has_thousands(cell)) {
    return number_without(doubtful_sign(cell), cell);
  }
  // Where no cell tells, a point is C's.
  const char sign = doubtful_sign(cell);
  const bool is_open = has_point_ == has_comma_ && (sign == ',' || (sign == '.' && has_comma_));
  return is_open ? std::nullopt : cell_number(cell);
}

} // namespace gluonscan
