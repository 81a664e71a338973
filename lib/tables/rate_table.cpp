#include "tables/rate_table.hpp"

#include "input/table.hpp"
#include "input/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <optional>

namespace gluonscan {
namespace {

/// "b_perp", "bT" and "b" are one name.
std::string stem_of(std::string_view name) {
  std::string stem = fold_name(name);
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

bool is_rate_name(std::string_view name) {
  const std::string stem = stem_of(name.substr(0, name.find('(')));
  return stem == "c" || stem == "cb" || stem == "cq" || stem == "rate" || stem == "collisionrate" ||
         stem == "scatteringrate" || stem == "collisionkernel";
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
  size_t found = 0;
  for (size_t i = 0; i < table.columns.size(); ++i) {
    names.push_back(cite(table.columns[i].name));
    if (matches(table.columns[i].name)) {
      place = i;
      ++found;
    }
  }
  if (table.header_line > 0 && found != 1) {
    table.refuse_line(table.header_line, fmt::format("expected one column named {} among {}",
                                                     wanted, in_prose(names)));
  }
  table.numbers(table.columns[place]);
  return table.columns[place];
}

const Table::Column& find_argument(const Table& table) {
  const Table::Column& argument = find_column(table, 0, "b or q", space_named);
  if (argument.unit.empty() && argument.name.size() == 2 && argument.name[1] == 'T' &&
      space_named(argument.name) == Space::impact_parameter) {
    table.refuse_line(table.header_line,
                      fmt::format("column {} may be scaled by T: give its unit, as in b[fm]",
                                  cite(argument.name)));
  }
  if (table.header_line == 0 && table.columns.size() > 2 && argument.counts_rows()) {
    table.refuse_line(table.lines[0], "the first column may number the rows: name the columns");
  }
  return argument;
}

} // namespace

RateTable read_rate_table(const TableFile& file, const std::string& /*columns*/) {
  const Table table = parse_table(file.text, file.name, [](std::string_view name) {
    return space_named(name) || is_rate_name(name);
  });
  const Table::Column& argument = find_argument(table);
  const Table::Column& rate = find_column(table, 1, "C", is_rate_name);
  const std::vector<size_t> rows = ordered_rows(table, argument, rate);

  const bool rises = rate.values[rows.back()] > rate.values[rows.front()];
  const Space space =
      space_named(argument.name).value_or(rises ? Space::impact_parameter : Space::momentum);
  const bool in_b = space == Space::impact_parameter;
  if (rises != in_b) {
    table.refuse_line(table.header_line, in_b ? "C(b) must rise with b, but this column falls"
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
  RateTable read;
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
  if (read.rates.misfit > 1e-3) {
    read.notes.push_back(
        fmt::format("{}:{}: the smooth curve through the table misses this row by {:.2g} %",
                    file.name, table.lines[rows[read.rates.worst_row]], 100 * read.rates.misfit));
  }
  return read;
}

} // namespace gluonscan
