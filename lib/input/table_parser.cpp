#include "input/table.hpp"

#include "input/table_header.hpp"
#include "input/table_list.hpp"
#include "input/table_rows.hpp"
#include "input/table_transpose.hpp"
#include "input/text.hpp"
#include "input/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace gluonscan {
namespace {

using std::size_t;

bool is_all_numbers(const TableLine& line) {
  return line.numbers > 0 && line.numbers == line.cells.size();
}

/// ",0,1" is what pandas writes above columns without names, and so is "0,1,2".
bool numbers_columns(const TableLine& line, bool is_header_given) {
  const size_t first = !line.cells.empty() && line.cells[0].empty() ? 1 : 0;
  for (size_t i = first; i < line.cells.size(); ++i) {
    if (line.cells[i] != std::to_string(i - first)) {
      return false;
    }
  }
  return is_header_given && line.cells.size() > 2 && line.delimiter != ' ';
}

/// A title may hold numbers too, but one with the shape of a row may be a damaged row.
bool may_be_row(const TableLine& line, size_t width) {
  if (line.is_comment || holds_units(line) ||
      (is_letter(trim(line.text)[0]) && line.text.find('=') != std::string_view::npos)) {
    return false;
  }
  const auto starts_as_number = [](std::string_view cell) {
    return !cell.empty() && !is_letter(cell[0]) && take_number(cell);
  };
  return 2 * line.numbers > line.cells.size() ||
         (line.cells.size() < width && starts_as_number(line.cells[0])) ||
         (line.cells.size() <= width && width <= line.room &&
          std::any_of(line.cells.begin(), line.cells.end(), starts_as_number));
}

size_t first_row(TableLines lines, const TableKind& kind, bool is_header_given) {
  size_t start = 0;
  size_t numeric = 0;
  for (size_t i = 0; i < lines.size() && numeric < (start == 0 ? 3U : 1U); ++i) {
    if (names_columns(lines[i], kind) || (i == 0 && numbers_columns(lines[i], is_header_given))) {
      start = i + 1;
      numeric = 0;
    } else if (lines[i].numbers > 1) {
      ++numeric;
    }
  }
  const auto last = std::find_if(lines.rbegin(), lines.rend(),
                                 [](const TableLine& line) { return line.numbers > 1; });
  const size_t width = last == lines.rend() ? 2 : last->cells.size();
  while (start < lines.size() && (!may_be_row(lines[start], width) ||
                                  (lines[start].room == 1 && is_all_numbers(lines[start])))) {
    ++start;
  }
  return start;
}

/// Numbers above the rows must give the table's size, or they may be a row.
void check_size_line(const Table& table, const TableLine& line, size_t width, bool is_whole) {
  bool whole = true;
  bool counts = !is_whole && line.cells.size() != width;
  double product = 1;
  for (const std::string_view cell : line.cells) {
    const double value = cell_number(cell).value_or(NAN);
    whole = whole && std::all_of(cell.begin(), cell.end(), is_digit);
    product *= value;
    counts = counts || value == static_cast<double>(table.rows()) ||
             product == static_cast<double>(table.rows());
  }
  const bool is_above_header = line.number < table.header_line;
  if (!(whole && counts) && !(is_above_header && line.cells.size() != width)) {
    table.refuse_line(line.number,
                      fmt::format("{} is neither a row of the table nor its size of {} rows",
                                  cite(trim(line.text)), table.rows()));
  }
}

/// Without names every column counts.
void check_unnamed(Table& table, bool is_whole) {
  std::erase_if(table.columns, [&](const Table::Column& column) {
    return column.texts.size() == table.rows() &&
           std::all_of(column.texts.begin(), column.texts.end(),
                       [](const auto& text) { return text.second.empty(); });
  });
  for (size_t i = 0; is_whole && i < table.columns.size(); ++i) {
    table.numbers(table.columns[i]);
  }
}

/// A first row with nothing above it may be a header of numbers.
void check_first_row(const Table& table, const TableLine& first, const TableLine& second) {
  bool counts_columns =
      first.delimiter != ' ' || (second.cells[0].find('.') != std::string_view::npos);
  for (size_t i = 0; i < first.cells.size(); ++i) {
    counts_columns = counts_columns && first.cells[i] == std::to_string(i);
  }
  if (first.cells.size() == 2 && first.cells[0] == std::to_string(table.rows() - 1) &&
      first.cells[1] == std::to_string(table.columns.size())) {
    table.refuse_line(
        first.number,
        "this may be a row or the table's size: name the columns in a line above the first row");
  }
  if (counts_columns) {
    table.refuse_header(first.number,
                        "this may be a row, the columns' numbers, or the first row of a table that "
                        "looks transposed. If it is a row, write its 0 as 0.0");
  }
}

/// The rows' last cells may be empty throughout, in a column that only a line above them shows.
size_t named_width(TableLines above, const TableRows& rows, size_t given) {
  const char sign = rows[0]->delimiter;
  for (const TableLine& line : above) {
    const auto names = split_cells(line.text, sign);
    const auto has_room = [&](const TableLine* row) {
      return split_cells(row->text, sign).size() == names.size();
    };
    if (sign != ' ' && !line.is_comment && line.numbers == 0 && !names.back().empty() &&
        (given == 0 || given == names.size()) && std::ranges::all_of(rows, has_room)) {
      return names.size();
    }
  }
  return 0;
}

} // namespace

Table parse_table(const TableFile& file, const TableKind& kind, std::string_view header,
                  bool is_whole) {
  Table table;
  table.name = file.name;
  table.key = kind.key;
  table.example = kind.example;
  const Headings given = given_headings(header);
  table.is_header_given = !given.empty();
  if (std::ranges::any_of(kind.roles, &Role::holds_text)) {
    read_list(table, file.text, kind, given);
    return table;
  }

  const std::string ascii = ascii_with_tabs(file.text);
  const std::vector<TableLine> lines = table_lines(ascii);
  const TableLines above = TableLines(lines).first(first_row(lines, kind, !given.empty()));
  const TableRows rows = rows_among(above, TableLines(lines).subspan(above.size()));
  if (rows.size() < kind.least_rows) {
    table.refuse_line(0, kind.least_rows > 1
                             ? "a table needs at least two rows of at least two numbers"
                             : "the table has no row of numbers");
  }
  const TableLine& widest = add_rows(table, rows, named_width(above, rows, given.size()));

  const bool is_turned = is_whole && turn_if_transposed(table, given.size(), kind);
  if (!given.empty()) {
    apply_given_header(table, given);
  } else if (!is_turned) {
    read_header(table, above, widest, kind);
  }
  for (const TableLine& line : lines) {
    if (line.is_comment) {
      table.comments[line.number] = line.text;
      if (line.number > table.lines[0] && table.header_line > 0) {
        check_later_header(table, line, kind);
      }
    } else if (line.number < table.lines[0] && is_all_numbers(line) &&
               !numbers_columns(line, !given.empty())) {
      check_size_line(table, line, widest.cells.size(), is_whole);
    }
  }
  if (!table.has_names) {
    check_unnamed(table, is_whole);
  }
  if (!table.has_names || (!given.empty() && above.empty() && !is_turned)) {
    check_first_row(table, *rows[0], *rows[rows.size() > 1 ? 1 : 0]);
  }
  if (table.columns.size() < 2) {
    table.refuse_header(table.header_line, "a table needs at least two columns");
  }
  return table;
}

} // namespace gluonscan
