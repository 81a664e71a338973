#include "tables/rate_table.hpp"

#include "input/readings.hpp"
#include "input/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace gluonscan {
namespace {

constexpr std::string_view impact_names = "b B b_perp bT r r_perp rT x x_perp xT impact_parameter";
constexpr std::string_view momentum_names =
    "q Q q_perp qT k k_perp kT p p_perp pT momentum momentum_transfer transverse_momentum";

/// The roles are b, q and C, whose default unit is that of the space.
TableKind rate_kind(Space space) {
  using enum Role::Need;
  return {
      .key = "rate_columns",
      .example = "q[GeV], C[1/(GeV^2 fm)], -",
      .roles = {{.names = "C C_b C_q C_perp rate collision_rate scattering_rate collision_kernel",
                 .meaning = "the collision rate",
                 .unit = space == Space::impact_parameter ? "1/fm" : "1/(GeV^2 fm)",
                 .notes_missing_unit = true},
                {.names = impact_names,
                 .meaning = "the impact parameter",
                 .unit = "fm",
                 .need = one_at_least,
                 .notes_missing_unit = true},
                {.names = momentum_names,
                 .meaning = "the momentum transfer",
                 .unit = "GeV",
                 .need = one_at_least,
                 .notes_missing_unit = true}},
      .arguments = "b r x q k p T b_perp bT r_perp x_perp q_perp qT k_perp kT p_perp pT"};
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

/// Without a header, a rising table is C(b) and a falling one is C(q).
void assume_rate_header(Table& table) {
  if (table.columns.size() > 2) {
    check_unnamed_rate(table);
  }
  const std::vector<size_t> rows = ordered_rows(table, table.columns[0], table.columns[1]);
  const std::vector<double>& rates = table.columns[1].values;
  assume_header(table, {rates[rows.back()] > rates[rows.front()] ? "b" : "q", "C"});
}

Space space_of(const Table& table) {
  const Columns columns(table, rate_kind(Space::momentum));
  if (columns.has("b") && columns.has("q")) {
    table.refuse_header(table.header_line,
                        fmt::format("both {} and {} may be the argument of C",
                                    cite(columns["b"].heading), cite(columns["q"].heading)));
  }
  const bool in_b = columns.has("b");
  const Table::Column& argument = columns[in_b ? "b" : "q"];
  if (argument.unit.empty() &&
      (argument.name.ends_with(" T") || is_among(argument.name, "bT rT xT"))) {
    table.refuse_header(table.header_line,
                        fmt::format("column {} may be scaled by T: give its unit, as in b[fm]",
                                    cite(argument.name)));
  }
  return in_b ? Space::impact_parameter : Space::momentum;
}

RateTable parse_rate_table(const TableFile& file, const std::string& header) {
  Table table = parse_table(file, rate_kind(Space::momentum), header);
  if (!table.has_names) {
    assume_rate_header(table);
  }
  const Space space = space_of(table);
  const bool in_b = space == Space::impact_parameter;
  const Columns columns(table, rate_kind(space));
  Table::Column argument = columns[in_b ? "b" : "q"];
  argument.unit = !argument.unit.empty() ? argument.unit : in_b ? "fm" : "GeV";
  const std::vector<double> arguments = table.values_in(argument, in_b ? "1/GeV" : "GeV");
  const std::vector<double> values = columns.values("C");
  const std::vector<size_t> rows = ordered_rows(table, argument, columns["C"]);
  if ((values[rows.back()] > values[rows.front()]) != in_b) {
    table.refuse_header(table.header_line, in_b ? "C(b) must rise with b, but this column falls"
                                                : "C(q) must fall with q, but this column rises");
  }

  const auto zero = std::find(arguments.begin(), arguments.end(), 0.0);
  const double at_zero =
      zero == arguments.end() ? 0 : values[static_cast<size_t>(zero - arguments.begin())];
  RateTable read{{}, columns.report()};
  try {
    read.rates = tabulate_rate(space, pick(arguments, rows), pick(values, rows), at_zero);
  } catch (const std::domain_error& error) {
    table.refuse_line(0, error.what());
  }
  if (read.rates.misfit > 1e-3) {
    read.report.notes.push_back(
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
