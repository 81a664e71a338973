#include "input/table_transpose.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gluonscan {

bool turn_if_transposed(Table& table, std::size_t given_names, const TableKind& kind) {
  using std::size_t;
  const auto& names = table.columns[0].texts;
  const size_t first = names.size() == table.rows() ? 1 : 0;
  if (table.columns.size() < first + 2) {
    return false;
  }
  // Only the first row holds an argument, such as the time, and so rises from left to right.
  for (size_t i = first; i < table.columns.size(); ++i) {
    const Table::Column& column = table.columns[i];
    if (!column.texts.empty() ||
        (i > first && column.values[0] <= table.columns[i - 1].values[0])) {
      return false;
    }
  }
  std::vector<Table::Column> turned(table.rows());
  for (size_t row = 0; row < table.rows() && first == 1; ++row) {
    turned[row].name_by(cell_heading(names.at(row)));
  }
  const bool is_named =
      first == 1 && kind.marks_header(turned[0].name) && turned[0].name != turned[1].name &&
      std::any_of(turned.begin() + 1, turned.end(),
                  [&](const auto& column) { return kind.marks_header(column.name); });
  if (given_names > 0 ? given_names != table.rows() || given_names == table.columns.size()
                      : !is_named) {
    return false;
  }
  for (size_t row = 0; row < table.rows(); ++row) {
    for (size_t i = first; i < table.columns.size(); ++i) {
      turned[row].values.push_back(table.columns[i].values[row]);
    }
  }
  table.lines = std::vector(table.columns.size() - first, table.lines[0]);
  table.columns = std::move(turned);
  table.has_names = true;
  table.notes.push_back(
      fmt::format("{} is read transposed, with a row for each quantity", table.name));
  return true;
}

} // namespace gluonscan
