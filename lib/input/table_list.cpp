#include "input/table_list.hpp"

#include "input/table_header.hpp"
#include "input/table_rows.hpp"
#include "input/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gluonscan {
namespace {

using std::size_t;

Headings ascii_headings(TableLine line, char delimiter, size_t width) {
  const std::string ascii = ascii_with_tabs(line.text);
  line.text = ascii;
  return headings_of(line, delimiter, width);
}

bool names_text(const Headings& headings, const TableKind& kind) {
  return std::ranges::any_of(headings, [&](const Heading& heading) {
    return std::ranges::any_of(kind.roles, [&](const Role& role) {
      return role.holds_text && is_listed(heading.typed, role.names);
    });
  });
}

/// The end of the lines if there is none. A comment may only mention a column, so it needs a name
/// for each, and a line that is no comment goes first.
TableLines::iterator find_list_header(TableLines lines, const TableKind& kind, bool is_given) {
  const auto plain = std::ranges::find_if(lines, [&](const TableLine& line) {
    return !line.is_comment &&
           names_text(ascii_headings(line, line.delimiter, line.cells.size()), kind);
  });
  const auto first = std::ranges::find(lines, false, &TableLine::is_comment);
  if (plain != lines.end() || first == lines.end()) {
    return plain;
  }
  if (is_given && first->cells.size() > 1 && first->numbers == 0 &&
      lines.back().numbers > 0) { // It has other names.
    return first;
  }
  const auto comment = std::find_if(lines.begin(), first, [&](const TableLine& line) {
    const Headings headings = ascii_headings(line, first->delimiter, first->cells.size());
    return headings.size() == first->cells.size() && names_text(headings, kind);
  });
  return comment == first ? lines.end() : comment;
}

/// Of a line such as "- - [deg]", and nothing for any other.
Headings units_in_line(const TableLine& line) {
  Headings units;
  for (const std::string& word : header_words(line.text)) {
    const bool is_angle = is_among(to_lower(word), "deg rad");
    units.push_back(is_no_unit(word) ? Heading{} : is_angle ? Heading{"", word} : to_heading(word));
  }
  // A file may be named "1", which also stands for no unit.
  const bool holds_units = units.size() > 1 && line.numbers == 0 &&
                           std::ranges::all_of(units, &std::string::empty, &Heading::name);
  return holds_units ? units : Headings();
}

void name_list_columns(Table& table, const TableLine& header, const Headings& units) {
  const Headings headings = ascii_headings(header, table.delimiter, table.width);
  table.header_line = header.number;
  if (headings.size() + 1 == table.width && table.columns[0].texts.empty() &&
      table.columns[0].counts_rows()) { // as from R and pandas
    table.columns.erase(table.columns.begin());
  }
  if (headings.size() != table.columns.size()) {
    table.refuse_header(header.number,
                        fmt::format("the header names {} columns, but the rows have {}",
                                    headings.size(), table.width));
  }
  if (!units.empty() && units.size() != headings.size()) {
    table.refuse_header(
        header.number + 1,
        fmt::format("expected a unit or - for each of the {} columns", headings.size()));
  }
  table.has_names = true;
  for (size_t i = 0; i < headings.size(); ++i) {
    Table::Column& column = table.columns[i];
    column.name_by(headings[i]);
    column.unit = column.unit.empty() && !units.empty() ? units[i].unit : column.unit;
  }
}

} // namespace

void read_list(Table& table, std::string_view text, const TableKind& kind, const Headings& given) {
  const std::vector<TableLine> all = table_lines(text, CommentStart::after_a_blank);
  const TableLines lines(all);
  const auto header = find_list_header(lines, kind, !given.empty());
  auto first = header == lines.end() ? lines.begin() : header + 1;
  const Headings units =
      header != lines.end() && first != lines.end() ? units_in_line(*first) : Headings();
  first += units.empty() ? 0 : 1;
  const TableRows rows = rows_among({lines.begin(), first}, {first, lines.end()});
  if (rows.empty()) {
    table.refuse_line(0, "the table has no row");
  }
  add_rows(table, rows, 0, true);
  if (!given.empty()) {
    apply_given_header(table, given);
    if (header != lines.end() && !header->is_comment) {
      table.notes.push_back(fmt::format("line {} of {} is taken for the header that {} replaces",
                                        header->number, table.name, table.key));
    }
  } else if (header != lines.end()) {
    name_list_columns(table, *header, units);
  }
}

} // namespace gluonscan
