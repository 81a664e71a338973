#include "input/table_rows.hpp"

#include "input/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace gluonscan {
namespace {

using std::size_t;

void add_row(Table& table, const TableLine& line, size_t first_line, bool holds_text) {
  const size_t width = table.columns.size();
  if (line.numbers == 0 && !holds_text) {
    table.refuse_line(line.number,
                      fmt::format("expected a row of numbers, not {}", cite(trim(line.text))));
  }
  std::vector<std::string_view> cells = line.cells;
  if (cells.size() != width) {
    if (auto tabbed = split_cells(line.text, '\t'); tabbed.size() == width) {
      cells = std::move(tabbed);
    } else if (cells.size() > width || line.room < width || line.delimiter == '\t') {
      table.refuse_line(line.number, fmt::format("this row has {} columns, but line {} has {}",
                                                 cells.size(), first_line, width));
    }
    cells.resize(width);
  }
  for (size_t i = 0; i < width; ++i) {
    const double value =
        table.style.number_in(holds_text ? to_ascii(cells[i]) : cells[i]).value_or(NAN);
    if (!std::isfinite(value)) {
      table.columns[i].texts[table.rows()] = cells[i];
    } else if (table.notes.empty() && table.style.has_thousands(cells[i])) {
      table.notes.push_back(fmt::format("{}:{}: {} is read as {}, as the other cells show that "
                                        "this sign sets off thousands",
                                        table.name, line.number, cite(cells[i]), value));
    }
    if (holds_text) {
      table.columns[i].cells.emplace_back(cells[i]);
    }
    table.columns[i].values.push_back(value);
  }
  table.lines.push_back(line.number);
}

} // namespace

TableRows rows_among(TableLines above, TableLines rest) {
  TableRows rows;
  for (const TableLine& line : rest) {
    if (!line.is_comment &&
        (line.numbers > 0 || std::none_of(above.begin(), above.end(), [&](const TableLine& title) {
           return title.text == line.text;
         }))) {
      rows.push_back(&line);
    }
  }
  if (!rows.empty()) {
    const std::string last = to_lower(trim(rows.back()->text));
    rows.resize(rows.size() - (last == "end" || last == "eof" ? 1 : 0));
  }
  return rows;
}

const TableLine& add_rows(Table& table, const TableRows& rows, size_t least_width,
                          bool holds_text) {
  // The first row sets the width, with as many of its empty last cells as another row fills.
  const TableLine* widest = rows[0];
  for (const TableLine* row : rows) {
    if (row->cells.size() > widest->cells.size() && row->cells.size() <= rows[0]->room) {
      widest = row;
    }
    for (const std::string_view cell : row->cells) {
      table.style.learn_from(cell);
    }
  }
  if (!holds_text && rows.size() > 1 && widest->cells.size() < rows[1]->cells.size() &&
      widest->numbers < 2) {
    widest = rows[1];
  }
  table.columns.resize(std::max(widest->cells.size(), least_width));
  for (const TableLine* row : rows) {
    add_row(table, *row, widest->number, holds_text);
  }
  for (size_t i = 0; i < table.columns.size(); ++i) {
    table.columns[i].place = i;
  }
  table.width = table.columns.size();
  table.delimiter = widest->delimiter;
  return *widest;
}

} // namespace gluonscan
