#include "input/table.hpp"

#include "errors/error.hpp"
#include "input/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace gluonscan {

void Table::refuse_line(size_t line, std::string_view cause) const {
  throw InputError(line > 0 ? fmt::format("{}:{}: {}", name, line, cause)
                            : fmt::format("{}: {}", name, cause));
}

void Table::refuse_header(size_t line, std::string_view cause) const {
  refuse_line(line,
              is_header_given
                  ? fmt::format("{} (the header is that of the key {})", cause, key)
                  : fmt::format("{}. The key {} can replace the header, as in \"{}\", where - "
                                "skips a column",
                                cause, key, example));
}

std::pair<Unit, Unit> Table::units_of(const Column& column, std::string_view unit) const {
  const auto to = parse_unit(unit);
  const auto from = column.unit.empty() ? to : parse_unit(column.unit);
  if (!from || !to || from->dimension() != to->dimension()) {
    const std::string scale =
        from ? ""
             : fmt::format(". If it is a scale, give its value in {}: {}[0.5 {}] means that the "
                           "column is in units of 0.5 {}",
                           key, column.name, unit, unit);
    refuse_header(header_line, fmt::format("the unit {} of column {} can't be converted to {}{}",
                                           cite(column.unit), cite(column.heading), unit, scale));
  }
  return {*from, *to};
}

std::vector<double> Table::values_in(const Column& column, std::string_view unit) const {
  const auto [from, to] = units_of(column, unit);
  std::vector<double> values = numbers(column);
  for (double& value : values) {
    value = convert(value, from, to);
    if (!std::isfinite(value)) {
      refuse_line(
          0, fmt::format("column {} holds a value that is out of range", cite(column.heading)));
    }
  }
  return values;
}

std::string why_no_number(std::string_view cell) {
  const bool is_open = std::isfinite(cell_number(cell).value_or(NAN));
  return cell.empty() ? "a cell is empty"
         : is_open    ? cite(cell) + " may have decimals or set off thousands, and the other cells "
                                     "don't tell which: write all numbers with decimal points alone"
                      : cite(cell) + " is not a finite number";
}

void Table::refuse_cell(const Column& column, size_t row) const {
  refuse_line(lines[row], why_no_number(column.texts.at(row)));
}

const std::vector<double>& Table::numbers(const Column& column) const {
  if (!column.texts.empty()) {
    refuse_cell(column, column.texts.begin()->first);
  }
  return column.values;
}

bool Table::Column::counts_rows() const {
  return std::adjacent_find(values.begin(), values.end(), [](double a, double b) {
           return b != a + 1 || a != std::floor(a);
         }) == values.end();
}

void Table::Column::name_by(const Heading& given) {
  name = given.name;
  unit = is_no_unit(given.unit) ? "" : given.unit;
  heading = given.typed;
}

double Table::Column::value_of(double cell) const {
  return power == 1 ? scale * cell : cell < 0 ? NAN : std::pow(scale * cell, 1.0 / power);
}

} // namespace gluonscan
