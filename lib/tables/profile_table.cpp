#include "tables/profile_table.hpp"

#include "input/readings.hpp"
#include "input/text.hpp"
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
  const PathRows rows = rows_by_path(table, columns, profile.notes);
  const std::vector<double> times = table.values_in(*columns.time, "fm");
  double offset = 0;
  for (const Table::Column* whole : columns.values) {
    const Table::Column column = columns.values.size() > 1 ? without_empty_end(*whole) : *whole;
    const std::vector<double> values =
        columns.role == Role::weight
            ? table.numbers(column)
            : table.values_in(column, columns.role == Role::temperature ? "GeV" : "1/fm");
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

ProfileTable parse_profile_table(const TableFile& file, const ProfileHints& hints) {
  using enum ProfileTable::Quantity;
  const Table table =
      parse_table(file.text, file.name,
                  {marks_profile_header, "profile_columns", "tau[fm], -, T[GeV]", hints.columns});
  const Role own = hints.expected == temperature ? Role::temperature : Role::density;
  const ProfileColumns columns = identify_columns(table, own);
  ProfileTable profile;
  profile.notes = table.notes;
  read_paths(profile, table, columns);
  profile.has_labels = !columns.labels.empty() || profile.paths.size() > 1;
  profile.quantity = columns.role == Role::temperature ? temperature
                     : columns.role == Role::density   ? density
                                                       : weight;
  if (hints.needs_temperature && profile.quantity == temperature &&
      columns.values[0]->unit.empty() && profile.peak > 20) {
    table.refuse_header(
        table.header_line,
        fmt::format("a temperature of {} without a unit is ambiguous: head the column "
                    "T[MeV] or T[GeV]",
                    profile.peak));
  }
  if (understand_name(columns.values[0]->name).spelling == Spelling::averaged &&
      table.columns.size() > 2) {
    profile.notes.push_back(fmt::format("of the columns of {}, {} is read as the medium", file.name,
                                        cite(columns.values[0]->heading)));
  }
  if (!table.has_names) {
    profile.notes.push_back(fmt::format("{} has no header, and is read as {}time in fm and {}{}",
                                        file.name, !columns.labels.empty() ? "path, " : "",
                                        own == Role::temperature ? "T in GeV" : "n0 in 1/fm",
                                        columns.values.size() > 1 ? ", a column a path" : ""));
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
