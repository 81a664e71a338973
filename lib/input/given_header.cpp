#include "input/table_header.hpp"
#include "input/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace gluonscan {
namespace {

/// The 0.5 of "q[0.5 GeV]" leaves the unit.
void take_scale(const Table& table, Table::Column& column) {
  std::string_view rest = column.unit;
  if (rest.empty() || is_letter(rest[0]) || parse_unit(rest)) {
    return;
  }
  column.scale = take_number(rest).value_or(NAN);
  rest = trim(rest);
  column.unit = std::string(trim(rest.substr(rest.starts_with('*') ? 1 : 0)));
  if (!(column.scale > 0) || std::isinf(column.scale) ||
      (!column.unit.empty() && !parse_unit(column.unit))) {
    table.refuse_header(0, fmt::format("expected a unit, or a number above 0 and a unit, in {}",
                                       cite(column.heading)));
  }
}

/// "T^3[GeV^3]" becomes "T[GeV]".
void take_power(const Table& table, Table::Column& column) {
  const std::size_t sign = column.name.find('^');
  if (sign == std::string::npos || sign + 2 != column.name.size() || column.name.back() < '2' ||
      column.name.back() > '9') {
    return;
  }
  column.power = column.name.back() - '0';
  column.name.resize(sign);
  if (column.unit.empty()) {
    return;
  }
  const auto unit = parse_unit(column.unit);
  if (!unit || unit->dimension() % column.power != 0) {
    table.refuse_header(0, fmt::format("the unit of {} lacks its power", cite(column.heading)));
  }
  column.scale *= convert(1, *unit, {0, unit->dimension(), 0});
  column.unit = fmt::format("GeV^{}", unit->dimension() / column.power);
}

} // namespace

Headings given_headings(std::string_view header) {
  const std::string text = to_ascii(unquote(header));
  const auto cells = split_cells(text, ',');
  if (cells.size() < 2) {
    return word_headings(text);
  }
  Headings headings(cells.size());
  std::transform(cells.begin(), cells.end(), headings.begin(), cell_heading);
  return headings;
}

void apply_given_header(Table& table, const Headings& headings) {
  if (headings.size() != table.columns.size()) {
    table.refuse_line(0, fmt::format("{} names {} columns, but the rows have {}: write - for each "
                                     "column to skip",
                                     table.key, headings.size(), table.columns.size()));
  }
  table.has_names = true;
  for (std::size_t i = 0; i < headings.size(); ++i) {
    Table::Column& column = table.columns[i];
    column.name_by(headings[i]);
    take_scale(table, column);
    take_power(table, column);
    for (std::size_t row = 0; row < table.rows(); ++row) {
      const double cell = column.values[row];
      column.values[row] = column.value_of(cell);
      if (std::isfinite(cell) && !std::isfinite(column.values[row])) {
        table.refuse_line(table.lines[row],
                          fmt::format("{} is out of range for {}", cell, cite(column.heading)));
      }
    }
  }
  std::erase_if(table.columns, [](const Table::Column& column) {
    return column.name.empty() || column.name == "-";
  });
}

} // namespace gluonscan
