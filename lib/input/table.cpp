#include "input/table.hpp"

#include "gluonscan/error.hpp"
#include "input/text.hpp"
#include "input/units.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace gluonscan {
namespace {

using std::size_t;
constexpr auto nowhere = std::string_view::npos;
constexpr std::string_view comment_signs = "#!%";

std::optional<double> to_number(std::string_view cell) {
  std::string text(cell);
  std::replace(text.begin(), text.end(), ',', '.');
  // Fortran drops the letter of a three-digit exponent: 1.0-100.
  if (const size_t sign = text.find_last_of("+-");
      sign != nowhere && sign > 0 && sign + 4 == text.size() && is_digit(text[sign - 1]) &&
      text.find('.') < sign) {
    text.insert(sign, "e");
  }
  std::string_view rest = text;
  const auto number = take_number(rest);
  return rest.empty() ? number : std::nullopt;
}

/// Between semicolons, or in "0,5 1,5", a comma is a decimal point.
std::vector<std::string_view> cells_of(std::string_view line) {
  const auto spaced = words(line, " ;\"'");
  const bool decimal_commas =
      spaced.size() > 1 && line.find('.') == nowhere &&
      std::all_of(spaced.begin(), spaced.end(), [](std::string_view cell) {
        return cell.front() != ',' && cell.back() != ',' && cell.find(',') == cell.rfind(',');
      });
  return decimal_commas ? spaced : words(line, " ,;\"'");
}

bool has_empty_cell(std::string_view line) {
  std::string packed(line.substr(0, line.find_last_not_of(" ,;\"") + 1));
  std::erase(packed, ' ');
  return packed.find(",,") != nowhere || packed.find(";;") != nowhere;
}

/// Splits at separators outside brackets.
std::vector<std::string> header_words(std::string_view line) {
  std::vector<std::string> found(1);
  int depth = 0;
  for (const char c : line) {
    depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
    if (depth > 0 || std::string_view(" ,;|\"'").find(c) == nowhere) {
      found.back() += c;
    } else if (!found.back().empty()) {
      found.emplace_back();
    }
  }
  std::erase_if(found, [](const std::string& word) { return word.empty() || word == "in"; });
  return found;
}

/// "T[GeV]", "T(GeV)", "T/GeV", "T_GeV", "C(b)[1/fm]", or a unit alone.
Table::Column to_column(std::string_view word) {
  if (word.back() == ']' || word.back() == ')') {
    const size_t open =
        word.find(word.back() == ']' ? '[' : '(', word.find(")(") == nowhere ? 0 : word.find(")("));
    const std::string_view inside = trim(word.substr(open + 1, word.size() - open - 2));
    const bool is_argument = word.back() == ')' && open > 0 && !parse_unit(inside) &&
                             inside.find_first_of("/^*2") == nowhere;
    if (open != nowhere && !is_argument && !parse_unit(word)) {
      return {std::string(word.substr(0, open)), std::string(inside), {}};
    }
  }
  if (word.size() > 1 && parse_unit(word)) {
    return {"", std::string(word), {}};
  }
  if (const size_t sign = word.find_first_of("/*"); sign != nowhere && sign > 0) {
    const std::string unit(word.substr(sign + 1));
    return {std::string(word.substr(0, sign)), word[sign] == '*' ? "1/(" + unit + ")" : unit, {}};
  }
  if (const size_t sign = word.rfind('_');
      sign != nowhere && word.size() > sign + 2 && parse_unit(word.substr(sign + 1))) {
    return {std::string(word.substr(0, sign)), std::string(word.substr(sign + 1)), {}};
  }
  return {std::string(word), "", {}};
}

std::vector<Table::Column> to_columns(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of("#!%/; "), line.size()));
  if (const size_t colon = line.find(':'); colon != nowhere) { // "columns: t T"
    line.remove_prefix(colon + 1);
  }
  std::vector<Table::Column> columns;
  for (const std::string& word : header_words(line)) {
    Table::Column column = to_column(word);
    if (column.name.empty() && !columns.empty() && !columns.back().name.empty() &&
        columns.back().unit.empty()) {
      columns.back().unit = column.unit;
    } else {
      columns.push_back(std::move(column));
    }
  }
  return columns;
}

struct TextLine {
  size_t number;
  std::string text;
};

void read_header(Table& table, const std::vector<TextLine>& before,
                 bool (*is_known)(std::string_view)) {
  std::vector<Table::Column> units; // They may have a line of their own, under the names.
  for (auto line = before.rbegin(); line != before.rend() && table.header_line == 0; ++line) {
    const auto columns = to_columns(line->text);
    const auto count = [&](auto holds) {
      return static_cast<size_t>(std::count_if(columns.begin(), columns.end(), holds));
    };
    const size_t known = count([&](const auto& column) { return is_known(column.name); });
    const size_t with_unit = count([](const auto& column) { return !column.unit.empty(); });
    if (columns.size() == table.columns.size() && with_unit == columns.size() &&
        count([](const auto& column) { return column.name.empty(); }) == columns.size()) {
      units = columns;
    } else if (columns.size() == table.columns.size() && (known > 0 || with_unit > 1)) {
      table.header_line = line->number;
      for (size_t i = 0; i < columns.size(); ++i) {
        table.columns[i].name = columns[i].name;
        table.columns[i].unit = columns[i].unit;
      }
    } else if (known > 1 && known == columns.size()) {
      table.refuse_line(line->number,
                        fmt::format("the header names {} columns, but the rows have {}",
                                    columns.size(), table.columns.size()));
    }
  }
  for (size_t i = 0; i < units.size(); ++i) {
    table.columns[i].unit = units[i].unit;
  }
}

void add_row(Table& table, size_t number, std::string_view line,
             const std::vector<std::string_view>& cells) {
  if (table.lines.empty()) {
    table.columns.resize(cells.size());
  }
  if (has_empty_cell(line)) {
    table.refuse_line(number, "a cell is empty");
  }
  for (size_t i = 0; i < cells.size(); ++i) {
    const auto value = to_number(cells[i]);
    if (!value || !std::isfinite(*value)) {
      table.refuse_line(number, cite(cells[i]) + " is not a finite number");
    }
    if (cells.size() != table.columns.size()) {
      table.refuse_line(number, fmt::format("this row has {} columns, but line {} has {}",
                                            cells.size(), table.lines[0], table.columns.size()));
    }
    table.columns[i].values.push_back(*value);
  }
  table.lines.push_back(number);
}

} // namespace

void Table::refuse_line(size_t line, std::string_view cause) const {
  throw InputError(line > 0 ? fmt::format("{}:{}: {}", name, line, cause)
                            : fmt::format("{}: {}", name, cause));
}

std::vector<double> Table::values_in(const Column& column, std::string_view unit) const {
  const auto to = parse_unit(unit);
  const auto from = column.unit.empty() ? to : parse_unit(column.unit);
  if (!from || !to || from->dimension() != to->dimension()) {
    refuse_line(header_line, fmt::format("the unit {} of column {} can't be converted to {}",
                                         cite(column.unit), cite(column.name), unit));
  }
  std::vector<double> values = column.values;
  for (double& value : values) {
    value = convert(value, *from, *to);
  }
  return values;
}

Table parse_table(std::string_view text, std::string_view name,
                  bool (*is_known)(std::string_view)) {
  Table table{std::string(name), {}, {}};
  std::vector<TextLine> before;
  const std::string ascii = to_ascii(text);
  size_t number = 0;
  for (const std::string_view whole : split(ascii, '\n')) {
    ++number;
    const std::string_view line =
        trim(whole.substr(0, std::min(whole.find_first_of(comment_signs), whole.find("//"))));
    const auto cells = cells_of(line);
    const auto numbers = static_cast<size_t>(std::count_if(cells.begin(), cells.end(), to_number));
    // Before the first row, a title may hold numbers too.
    const bool is_row = table.lines.empty()
                            ? cells.size() > 1 && to_number(cells[0]) &&
                                  (2 * numbers > cells.size() || cells.size() == 2)
                            : numbers > 0 && !(line.starts_with(';') && numbers < cells.size());
    if (is_row) {
      add_row(table, number, line, cells);
    } else if (table.lines.empty() && !trim(whole).empty()) {
      before.push_back({number, std::string(whole)});
    } else if (!cells.empty() && !line.starts_with(';') &&
               std::none_of(before.begin(), before.end(),
                            [&](const TextLine& title) { return title.text == whole; })) {
      table.refuse_line(number, fmt::format("expected a row of numbers, not {}", cite(line)));
    }
  }
  if (table.rows() < 2) {
    table.refuse_line(0, "a table needs at least two rows of at least two numbers");
  }
  read_header(table, before, is_known);
  return table;
}

} // namespace gluonscan
