#include "tables/rate_table.hpp"

#include "input/readings.hpp"
#include "input/table.hpp"
#include "input/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

namespace gluonscan {
namespace {

/// "b_perp", "bT" and "b" are one name.
std::string stem_of(std::string_view name) {
  std::string stem = to_lower(name);
  std::erase_if(stem, [](char c) { return c == '_' || c == '-' || c == ' '; });
  for (const std::string_view suffix : {"perp", "t"}) {
    if (stem.size() == suffix.size() + 1 && stem.ends_with(suffix)) {
      stem.resize(1);
    }
  }
  return stem;
}

std::optional<Space> space_named(std::string_view name) {
  const std::string stem = stem_of(name);
  if (stem == "b" || stem == "r" || stem == "x" || stem == "impactparameter") {
    return Space::impact_parameter;
  }
  if (stem == "q" || stem == "k" || stem == "p" || stem == "momentum" ||
      stem == "momentumtransfer" || stem == "transversemomentum") {
    return Space::momentum;
  }
  return std::nullopt;
}

/// "C", "C_q", "C(q)", "C(q,T)" or "collision rate", but not "CT", "C(q)T" or "C(q)^2".
bool is_rate_name(std::string_view name) {
  const size_t open = std::min(name.find('('), name.size());
  if (open < name.size()) {
    const auto arguments = words(name.substr(open + 1, name.size() - open - 2), ",; ");
    if (!name.ends_with(')') || arguments.empty() || !space_named(arguments[0]) ||
        (arguments.size() > 1 && (arguments.size() > 2 || !arguments[1].starts_with('T')))) {
      return false;
    }
  }
  const std::string_view stem = name.substr(0, open);
  return is_among(fold_name(stem),
                  "c cb cq cperp rate collisionrate scatteringrate collisionkernel");
}

/// A name such as "C(q)T" shows that its line is the header, although its column can't be used.
bool marks_rate_header(std::string_view name) {
  const std::string_view stem = name.substr(0, name.find_first_of("(^"));
  return space_named(stem) || is_rate_name(stem);
}

/// The rows in rising order of the argument, without one at 0.
std::vector<size_t> ordered_rows(const Table& table, const Table::Column& argument,
                                 const Table::Column& rate) {
  std::vector<size_t> rows(table.rows());
  std::iota(rows.begin(), rows.end(), 0);
  std::stable_sort(rows.begin(), rows.end(),
                   [&](size_t a, size_t b) { return argument.values[a] < argument.values[b]; });
  std::erase_if(rows, [&](size_t row) { return argument.values[row] == 0; });
  for (size_t i = 0; i < rows.size(); ++i) {
    const double at = argument.values[rows[i]];
    if (at < 1e-10 || at > 1e10 || rate.values[rows[i]] <= 0) {
      table.refuse_line(table.lines[rows[i]],
                        "C must be above 0, and its argument between 1e-10 and 1e10");
    }
    if (i > 0 && at == argument.values[rows[i - 1]]) {
      table.refuse_line(table.lines[rows[i]],
                        fmt::format("{} stands in line {} too", at, table.lines[rows[i - 1]]));
    }
  }
  if (rows.size() < 4) {
    table.refuse_line(0, "a rate table needs at least four rows");
  }
  return rows;
}

std::vector<double> pick(const std::vector<double>& values, const std::vector<size_t>& rows) {
  std::vector<double> picked;
  picked.reserve(rows.size());
  for (const size_t row : rows) {
    picked.push_back(values[row]);
  }
  return picked;
}

/// The one column with a matching name, or in a table without names the one at `place`.
template <class Matches>
const Table::Column& find_column(const Table& table, size_t place, std::string_view wanted,
                                 Matches matches) {
  std::vector<std::string> names;
  std::string reasons;
  size_t found = 0;
  for (size_t i = 0; i < table.columns.size(); ++i) {
    names.push_back(cite(table.columns[i].heading));
    if (matches(table.columns[i].name)) {
      place = i;
      ++found;
    } else if (const std::string why = why_not_plain(table.columns[i].name); !why.empty()) {
      reasons += fmt::format("; {} holds {}", names.back(), why);
    }
  }
  if (table.has_names && found != 1) {
    table.refuse_header(table.header_line, fmt::format("expected one column named {} among {}{}",
                                                       wanted, in_prose(names), reasons));
  }
  table.numbers(table.columns[place]);
  return table.columns[place];
}

/// Of more than two columns without names, the first two must be the argument and the rate.
void check_unnamed_rate(const Table& table) {
  const std::vector<double>& first = table.columns[0].values;
  const std::vector<double>& second = table.columns[1].values;
  if (table.rows() < 4 && table.columns.size() >= 4) {
    table.refuse_header(0, "the table looks transposed, with a row for each quantity");
  }
  if (table.columns[0].counts_rows()) {
    table.refuse_header(table.lines[0], "the first column may number the rows");
  }
  // In "q q/T C" the second column is the first in other units, up to the rounding of its digits.
  const double ratio = second.back() / first.back();
  if (std::equal(first.begin(), first.end(), second.begin(), [&](double a, double b) {
        return std::abs(b - ratio * a) <= 1e-2 * std::abs(b);
      })) {
    table.refuse_header(table.lines[0], "the second column may be the first in other units");
  }
}

const Table::Column& find_argument(const Table& table) {
  if (!table.has_names && table.columns.size() > 2) {
    check_unnamed_rate(table);
  }
  const Table::Column& argument = find_column(table, 0, "b or q", space_named);
  const bool may_be_product =
      argument.name.ends_with(" T") || (argument.name.size() == 2 && argument.name[1] == 'T' &&
                                        space_named(argument.name) == Space::impact_parameter);
  if (argument.unit.empty() && may_be_product) {
    table.refuse_header(table.header_line,
                        fmt::format("column {} may be scaled by T: give its unit, as in b[fm]",
                                    cite(argument.name)));
  }
  return argument;
}

RateTable parse_rate_table(const TableFile& file, const std::string& columns) {
  const Table table =
      parse_table(file.text, file.name,
                  {marks_rate_header, "rate_columns", "q[GeV], C[1/(GeV^2 fm)], -", columns});
  const Table::Column& argument = find_argument(table);
  const Table::Column& rate = find_column(table, 1, "C", is_rate_name);
  const std::vector<size_t> rows = ordered_rows(table, argument, rate);

  const bool rises = rate.values[rows.back()] > rate.values[rows.front()];
  const Space space =
      space_named(argument.name).value_or(rises ? Space::impact_parameter : Space::momentum);
  const bool in_b = space == Space::impact_parameter;
  if (rises != in_b) {
    table.refuse_header(table.header_line, in_b ? "C(b) must rise with b, but this column falls"
                                                : "C(q) must fall with q, but this column rises");
  }
  const std::string argument_unit = in_b ? "fm" : "GeV";
  const std::string rate_unit = in_b ? "1/fm" : "1/(GeV^2 fm)";
  Table::Column sized = argument;
  sized.unit = argument.unit.empty() ? argument_unit : argument.unit;

  const std::vector<double> values = table.values_in(rate, rate_unit);
  const auto zero = std::find(argument.values.begin(), argument.values.end(), 0.0);
  const double at_zero = zero == argument.values.end()
                             ? 0
                             : values[static_cast<size_t>(zero - argument.values.begin())];
  RateTable read{{}, table.notes};
  try {
    read.rates = tabulate_rate(space, pick(table.values_in(sized, in_b ? "1/GeV" : "GeV"), rows),
                               pick(values, rows), at_zero);
  } catch (const std::domain_error& error) {
    table.refuse_line(0, error.what());
  }
  if (argument.unit.empty() || rate.unit.empty()) {
    read.notes.push_back(fmt::format("{} lacks a unit, and is read as {} in {} and C in {}",
                                     file.name, in_b ? "b" : "q", sized.unit,
                                     rate.unit.empty() ? rate_unit : rate.unit));
  }
  if (!table.has_names && table.columns.size() > 2) {
    read.notes.push_back(
        fmt::format("{} has no header, and only its first two columns are read", file.name));
  }
  if (read.rates.misfit > 1e-3) {
    read.notes.push_back(
        fmt::format("{}:{}: the smooth curve through the table misses this row by {:.2g} %",
                    file.name, table.lines[rows[read.rates.worst_row]], 100 * read.rates.misfit));
  }
  return read;
}

} // namespace

RateTable read_rate_table(const TableFile& file, const std::string& columns) {
  return read_once(
      file, [&](const TableFile& text) { return parse_rate_table(text, columns); }, columns);
}

} // namespace gluonscan
