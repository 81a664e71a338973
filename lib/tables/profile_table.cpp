#include "tables/profile_table.hpp"

#include "input/readings.hpp"
#include "tables/profile_paths.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gluonscan {
namespace {

using std::size_t;

/// Of paths that stand side by side, one may end early, with empty cells.
Table::Column without_empty_end(Table::Column column) {
  while (column.values.size() > 2 && !column.texts.empty() &&
         column.texts.rbegin()->first + 1 == column.values.size() &&
         column.texts.rbegin()->second.empty()) {
    column.values.pop_back();
    column.texts.erase(column.values.size());
  }
  return column;
}

void read_paths(ProfileTable& profile, const Table& table, const ProfileColumns& columns) {
  const PathRows rows = rows_by_path(table, columns, profile.report.notes);
  const std::vector<double> times = table.values_in(*columns.time, "fm");
  double offset = 0;
  for (const Table::Column* whole : columns.values) {
    const Table::Column column = columns.values.size() > 1 ? without_empty_end(*whole) : *whole;
    const std::vector<double> values =
        columns.role == "w" ? table.numbers(column)
                            : table.values_in(column, columns.role == "T" ? "GeV" : "1/fm");
    for (auto [label, of_path] : rows) {
      std::erase_if(of_path, [&](size_t row) { return row >= values.size(); });
      ProfileTable::Path& path = profile.paths[label + offset];
      for (const size_t row : order_path(table, columns, std::move(of_path), values)) {
        path.times.push_back(times[row]);
        path.weights.push_back(values[row]);
        profile.last_time = std::max(profile.last_time, times[row]);
        profile.peak = std::max(profile.peak, values[row]);
      }
    }
    ++offset;
  }
  if (profile.peak == 0 || profile.last_time == 0) {
    table.refuse_line(0, "the table holds no medium: its times or values are all 0");
  }
  for (auto& [label, path] : profile.paths) {
    for (double& weight : path.weights) {
      weight /= profile.peak;
    }
  }
}

/// Where its size counts, a temperature without a unit must look like one in GeV.
void check_unit_of_temperature(ProfileTable& profile, const Table& table) {
  constexpr double surely_no_GeV = 20;
  constexpr double crossover_in_inverse_fm = 0.155 / hbar_c; // Every plasma is hotter.
  if (profile.peak > surely_no_GeV) {
    table.refuse_header(table.header_line,
                        fmt::format("a temperature of {} without a unit is ambiguous: head the "
                                    "column T[MeV] or T[GeV], unless it is an energy density",
                                    profile.peak));
  }
  if (profile.peak > crossover_in_inverse_fm) {
    profile.report.warnings.push_back(
        fmt::format("{} gives T no unit, and it is read in GeV, but its peak of {:.4g} may be in "
                    "1/fm: head the "
                    "column T[1/fm] or T[GeV], in the file or with the key profile_columns",
                    table.name, profile.peak));
  }
}

ProfileTable parse_profile_table(const TableFile& file, const ProfileHints& hints) {
  using enum ProfileTable::Quantity;
  Table table = parse_table(file, profile_kind(), hints.columns);
  const ProfileColumns columns =
      identify_columns(table, hints.expected == temperature ? "T" : "n0");
  ProfileTable profile;
  profile.report = columns.report;
  read_paths(profile, table, columns);
  profile.has_labels = !columns.labels.empty() || profile.paths.size() > 1;
  profile.quantity = columns.role == "T" ? temperature : columns.role == "n0" ? density : weight;
  if (hints.needs_temperature && profile.quantity == temperature &&
      columns.values[0]->unit.empty()) {
    check_unit_of_temperature(profile, table);
  }
  return profile;
}

} // namespace

ProfileTable read_profile_table(const TableFile& file, const ProfileHints& hints) {
  return read_once(
      file, [&](const TableFile& text) { return parse_profile_table(text, hints); },
      fmt::format("{} {} {}", static_cast<int>(hints.expected), hints.needs_temperature,
                  hints.columns));
}

} // namespace gluonscan
