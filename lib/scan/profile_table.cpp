#include "scan/profile_table.hpp"

#include "input/table.hpp"
#include "input/text.hpp"
#include "input/units.hpp"
#include "scan/combinations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace gluonscan {
namespace {

using std::size_t;

enum class Role { unknown, time, path, temperature, density, weight };

/// "T", "T1" and "T_path2" are all temperatures. Only "t" and "T" differ by their case.
Role role_of(std::string_view name) {
  static const std::map<std::string, Role> roles{
      {"tau", Role::time},         {"time", Role::time},
      {"s", Role::time},           {"path", Role::path},
      {"id", Role::path},          {"pathid", Role::path},
      {"ipath", Role::path},       {"track", Role::path},
      {"trajectory", Role::path},  {"jet", Role::path},
      {"event", Role::path},       {"t", Role::temperature},
      {"temp", Role::temperature}, {"temperature", Role::temperature},
      {"n", Role::density},        {"density", Role::density},
      {"rho", Role::density},      {"w", Role::weight},
      {"weight", Role::weight}};
  if (name == "t") {
    return Role::time;
  }
  name = name.substr(0, name.find('('));
  if (const auto whole = roles.find(fold_name(name)); whole != roles.end()) {
    return whole->second;
  }
  const auto stem = roles.find(to_lower(name.substr(0, name.find_first_of("_0123456789"))));
  const bool is_value = stem != roles.end() && stem->second >= Role::temperature;
  return is_value ? stem->second : Role::unknown;
}

/// What the columns of a table are.
struct Columns {
  const Table::Column* time = nullptr;
  const Table::Column* path = nullptr;
  std::vector<const Table::Column*> values;
  Role role = Role::unknown; ///< of the values
};

bool holds_labels(const std::vector<double>& values) {
  return std::all_of(values.begin(), values.end(), [](double x) { return x == std::floor(x); }) &&
         2 * std::set(values.begin(), values.end()).size() <= values.size();
}

std::vector<Role> roles_of(const Table& table) {
  std::vector<Role> roles;
  for (const Table::Column& column : table.columns) {
    roles.push_back(role_of(column.name));
  }
  if (table.header_line == 0 && roles.size() == 3 && holds_labels(table.columns[0].values)) {
    roles[0] = Role::path;
  }
  // "time t" is time and temperature, and so is "T T".
  if (const auto time = std::find(roles.begin(), roles.end(), Role::time); time != roles.end()) {
    for (auto other = time + 1; other != roles.end(); ++other) {
      if (*other == Role::time &&
          table.columns[static_cast<size_t>(other - roles.begin())].name == "t" &&
          std::find(roles.begin(), roles.end(), Role::temperature) == roles.end()) {
        *other = Role::temperature;
      }
    }
  } else {
    roles[roles[0] == Role::path ? 1 : 0] = Role::time;
  }
  return roles;
}

Columns identify(const Table& table, Role own) {
  const std::vector<Role> roles = roles_of(table);
  const auto has = [&](Role role) { return std::count(roles.begin(), roles.end(), role) > 0; };
  Columns columns;
  for (const Role role : {Role::weight, Role::density, Role::temperature, own}) {
    columns.role = has(role) ? role : columns.role;
  }
  for (size_t i = roles.size(); i-- > 0;) {
    columns.time = roles[i] == Role::time ? &table.columns[i] : columns.time;
    columns.path = roles[i] == Role::path ? &table.columns[i] : columns.path;
    if (roles[i] == columns.role) {
      columns.values.insert(columns.values.begin(), &table.columns[i]);
    }
  }
  if (columns.values.empty() || (columns.path != nullptr && columns.values.size() > 1)) {
    table.refuse_line(table.header_line,
                      "expected the columns t and T (or n0, or w), with either a "
                      "column path or a column of values for each path");
  }
  const Table::Column& first = *columns.values[0];
  const auto unit = parse_unit(first.unit);
  if (columns.role == Role::unknown) {
    if (!unit && !first.name.empty() && !fold_name(first.name).starts_with("path")) {
      table.refuse_line(table.header_line,
                        fmt::format("column {} is none of T, n0 and w", cite(first.name)));
    }
    columns.role = !unit ? own : unit->energy == 1 ? Role::temperature : Role::density;
  }
  // A number density, in 1/fm^3, gives the shape alone.
  if (columns.role == Role::density && unit && unit->dimension() == 3) {
    columns.role = Role::weight;
  }
  return columns;
}

void add_path(ProfileTable& profile, double label, const Table& table, std::vector<size_t> rows,
              const std::vector<double>& times, const std::vector<double>& values) {
  if (rows.size() < 2) {
    table.refuse_line(table.lines[rows[0]], "a path needs at least two rows");
  }
  const auto moved = std::find_if(rows.begin(), rows.end(),
                                  [&](size_t row) { return times[row] != times[rows[0]]; });
  const double direction = moved != rows.end() && times[*moved] < times[rows[0]] ? -1 : 1;
  for (size_t i = 0; i < rows.size(); ++i) {
    if (times[rows[i]] < 0 || values[rows[i]] < 0) {
      table.refuse_line(table.lines[rows[i]], "times and values must be 0 or more");
    }
    if (i > 0 && direction * (times[rows[i]] - times[rows[i - 1]]) < 0) {
      table.refuse_line(table.lines[rows[i]],
                        "the time turns back: sort the rows, or tell the paths apart with a "
                        "column named path");
    }
  }
  if (direction < 0) {
    std::reverse(rows.begin(), rows.end());
  }
  ProfileTable::Path& path = profile.paths[label];
  for (const size_t row : rows) {
    path.times.push_back(times[row]);
    path.weights.push_back(values[row]);
    profile.last_time = std::max(profile.last_time, times[row]);
    profile.peak = std::max(profile.peak, values[row]);
  }
}

void read_paths(ProfileTable& profile, const Table& table, const Columns& columns) {
  std::map<double, std::vector<size_t>> rows;
  for (size_t row = 0; row < table.rows(); ++row) {
    rows[columns.path != nullptr ? columns.path->values[row] : 0].push_back(row);
  }
  const std::vector<double> times = table.values_in(*columns.time, "fm");
  double offset = 0;
  for (const Table::Column* column : columns.values) {
    const std::vector<double> values =
        columns.role == Role::weight
            ? column->values
            : table.values_in(*column, columns.role == Role::temperature ? "GeV" : "1/fm");
    for (const auto& [label, of_path] : rows) {
      add_path(profile, label + offset, table, of_path, times, values);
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

} // namespace

ProfileTable read_profile_table(const Scan& scan) {
  const TableFile& file = scan.tables.at("profile_file");
  const Table table = parse_table(
      file.text, file.name, [](std::string_view name) { return role_of(name) != Role::unknown; });
  const Role own = has_temperature(scan) ? Role::temperature : Role::density;
  const Columns columns = identify(table, own);
  ProfileTable profile;
  read_paths(profile, table, columns);
  profile.has_labels = columns.path != nullptr || columns.values.size() > 1;
  profile.holds_strength = columns.role == own && scan.choice("rate") != "table";

  // The profile's weight w goes as T^3.
  const double to_weight = columns.role == Role::temperature ? 3 : 1;
  const bool thermal = scan.choice("screening") == "thermal";
  profile.strength_power = profile.holds_strength ? 1 : thermal ? to_weight / 3 : to_weight;
  profile.screening_power = thermal ? profile.strength_power : 0;

  if (profile.holds_strength && own == Role::temperature && columns.values[0]->unit.empty() &&
      profile.peak > 20) {
    table.refuse_line(
        table.header_line,
        fmt::format("a temperature of {} without a unit is ambiguous: head the column "
                    "T[MeV] or T[GeV]",
                    profile.peak));
  }
  if (table.header_line == 0) {
    profile.notes.push_back(fmt::format("{} has no header, and is read as {}time in fm and {}{}",
                                        file.name, columns.path != nullptr ? "path, " : "",
                                        own == Role::temperature ? "T in GeV" : "n0 in 1/fm",
                                        columns.values.size() > 1 ? ", a column a path" : ""));
  }
  return profile;
}

} // namespace gluonscan
