#pragma once

#include <optional>
#include <string_view>

namespace gluonscan {

/// A number as programs and spreadsheets write it: with a decimal point or comma, Fortran's
/// exponents, or groups of digits that can be nothing else, as in 1,280.5.
std::optional<double> cell_number(std::string_view cell);

/// Whether the numbers of one table have decimal points or decimal commas. That decides whether
/// "1,280" and "1.280" are 1280 or 1.28.
class NumberStyle {
public:
  void learn_from(std::string_view cell);
  /// Nothing for a cell that is no number, or that the other cells leave open.
  std::optional<double> number_in(std::string_view cell) const;
  /// Whether the cell is read as a whole number whose thousands are set off.
  bool has_thousands(std::string_view cell) const;
  bool has_decimal_comma() const { return has_comma_; }

private:
  bool has_point_ = false;
  bool has_comma_ = false;
};

} // namespace gluonscan
