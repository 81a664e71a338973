#include "tables/profile_table.hpp"

#include "input/table.hpp"
#include "input/text.hpp"
#include "input/units.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

namespace gluonscan {
namespace {

using std::size_t;

enum class Role { unknown, time, path, temperature, density, weight };

/// The role of a name in full, such as "T", "n0" or "Proper time". Only "t" and "T" differ by their
/// case.
Role plain_role(std::string_view name) {
  static const std::map<std::string, Role> roles{{"tau", Role::time},
                                                 {"time", Role::time},
                                                 {"path", Role::path},
                                                 {"id", Role::path},
                                                 {"pathid", Role::path},
                                                 {"pathlabel", Role::path},
                                                 {"pathnumber", Role::path},
                                                 {"pathindex", Role::path},
                                                 {"eventid", Role::path},
                                                 {"trackid", Role::path},
                                                 {"jetid", Role::path},
                                                 {"ipath", Role::path},
                                                 {"track", Role::path},
                                                 {"trajectory", Role::path},
                                                 {"jet", Role::path},
                                                 {"event", Role::path},
                                                 {"t", Role::temperature},
                                                 {"temp", Role::temperature},
                                                 {"temperature", Role::temperature},
                                                 {"n", Role::density},
                                                 {"n0", Role::density},
                                                 {"density", Role::density},
                                                 {"rho", Role::density},
                                                 {"w", Role::weight},
                                                 {"weight", Role::weight}};
  static const std::set<std::string> qualifiers{"proper", "local",      "medium", "fluid",
                                                "plasma", "scattering", "number"};
  name = name.substr(0, name.find('('));
  if (const auto whole = roles.find(fold_name(name)); whole != roles.end() && name != "t") {
    return whole->second;
  }
  // Every word must agree: an "energy density" is no density of scatterings.
  Role role = Role::unknown;
  for (const std::string_view word : words(name, " _-")) {
    const auto found = roles.find(to_lower(word));
    const Role named = word == "t"            ? Role::time
                       : found != roles.end() ? found->second
                                              : Role::unknown;
    if (qualifiers.contains(to_lower(word))) {
      continue;
    }
    if (named == Role::unknown || (role != Role::unknown && role != named)) {
      return Role::unknown;
    }
    role = named;
  }
  return role;
}

/// "T1", "T_B" and "T_path2" are temperatures too, but "T_err" and "t1" are not.
Role role_of(std::string_view name) {
  if (const Role role = plain_role(name); role != Role::unknown) {
    return role;
  }
  const size_t end = std::min(name.find_first_of("_ 0123456789"), name.size());
  const Role stem = plain_role(name.substr(0, end));
  const std::string suffix = fold_name(name.substr(end));
  const std::string word = suffix.substr(0, suffix.find_last_not_of("0123456789") + 1);
  const size_t start = std::min(word.find_first_not_of("0123456789"), word.size());
  const std::string label = word.substr(start);
  const bool is_label = label.empty() || plain_role(label) == Role::path ||
                        (label.size() == 1 && name.back() >= 'A' && name.back() <= 'Z');
  return stem >= Role::temperature && is_label ? stem : Role::unknown;
}

/// What the columns of a table are.
struct Columns {
  const Table::Column* time = nullptr;
  std::vector<const Table::Column*> labels; ///< that tell the paths apart
  std::vector<const Table::Column*> values;
  Role role = Role::unknown; ///< of the values
};

bool holds_labels(const std::vector<double>& values) {
  return std::all_of(values.begin(), values.end(), [](double x) { return x == std::floor(x); }) &&
         2 * std::set(values.begin(), values.end()).size() <= values.size();
}

std::vector<Role> unnamed_roles(const Table& table) {
  std::vector<Role> roles(table.columns.size(), Role::unknown);
  const std::vector<double>& second = table.columns[1].values;
  if (roles.size() > 2 && table.columns[0].counts_rows() &&
      std::is_sorted(second.begin(), second.end()) && second.front() < second.back()) {
    table.refuse_line(table.lines[0], "the first column may number the rows: name the columns");
  }
  const bool has_labels = roles.size() == 3 && holds_labels(table.columns[0].values);
  roles[0] = Role::path;
  roles[has_labels ? 1 : 0] = Role::time;
  return roles;
}

std::vector<Role> roles_of(const Table& table) {
  if (table.header_line == 0) {
    return unnamed_roles(table);
  }
  std::vector<Role> roles;
  std::set<Role> plain;
  for (const Table::Column& column : table.columns) {
    plain.insert(plain_role(column.name));
  }
  // Beside "T", a "T00" is something else.
  for (const Table::Column& column : table.columns) {
    const Role role = role_of(column.name);
    roles.push_back(plain.contains(role) ? plain_role(column.name) : role);
  }
  const auto count = [&](Role role) { return std::count(roles.begin(), roles.end(), role); };
  // "time t" is time and temperature, and so are "T T" and "z T".
  for (size_t i = roles.size(); i-- > 0;) {
    if (table.columns[i].name == "t" && count(Role::time) > 1 && count(Role::temperature) == 0 &&
        count(Role::density) + count(Role::weight) == 0) {
      roles[i] = Role::temperature;
    }
  }
  static const std::set<std::string> lengths{"t",      "x",        "z",         "l",
                                             "length", "distance", "pathlength"};
  const Table::Column& first = table.columns[0];
  const auto unit = parse_unit(first.unit);
  if (roles.size() == 2 && count(Role::time) == 0 &&
      (unit ? unit->dimension() == -1
            : lengths.contains(fold_name(first.name)) && roles[1] != Role::unknown)) {
    roles[0] = Role::time;
  }
  if (count(Role::time) != 1) {
    table.refuse_line(
        table.header_line,
        fmt::format("expected one column named t, tau or time, not {}", count(Role::time)));
  }
  return roles;
}

/// A column that numbers the rows tells no paths apart, nor does a constant one beside another.
void drop_idle_labels(std::vector<const Table::Column*>& labels) {
  std::erase_if(labels, [](const Table::Column* column) { return column->counts_rows(); });
  for (size_t i = 0; i < labels.size() && labels.size() > 1;) {
    const std::vector<double>& values = labels[i]->values;
    if (std::adjacent_find(values.begin(), values.end(), std::not_equal_to()) == values.end()) {
      labels.erase(labels.begin() + static_cast<std::ptrdiff_t>(i));
    } else {
      ++i;
    }
  }
}

Columns identify(const Table& table, Role own) {
  const std::vector<Role> roles = roles_of(table);
  const auto has = [&](Role role) { return std::count(roles.begin(), roles.end(), role) > 0; };
  Columns columns;
  for (const Role role : {Role::weight, Role::density, Role::temperature, own}) {
    columns.role = has(role) ? role : columns.role;
  }
  for (size_t i = 0; i < roles.size(); ++i) {
    if (roles[i] == Role::time) {
      columns.time = &table.columns[i];
    } else if (roles[i] == Role::path) {
      columns.labels.push_back(&table.columns[i]);
    } else if (roles[i] == columns.role) {
      columns.values.push_back(&table.columns[i]);
    }
  }
  drop_idle_labels(columns.labels);
  if (columns.values.empty() || (!columns.labels.empty() && columns.values.size() > 1)) {
    table.refuse_line(table.header_line,
                      "expected the columns t and T (or n0, or w), with either a "
                      "column path or a column of values for each path");
  }
  for (const Table::Column* column : columns.values) {
    if (columns.role == Role::unknown && !column->name.empty() &&
        !fold_name(column->name).starts_with("path")) {
      table.refuse_line(table.header_line,
                        fmt::format("column {} is none of T, n0 and w", cite(column->name)));
    }
    if (column->unit.empty() != columns.values[0]->unit.empty()) {
      table.refuse_line(table.header_line, "give a unit to every path's column, or to none");
    }
  }
  const Table::Column& first = *columns.values[0];
  const auto unit = parse_unit(first.unit);
  if (columns.role == Role::unknown) {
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

/// The rows by their label. Words, or labels in several columns, are numbered as they appear.
std::map<double, std::vector<size_t>> rows_by_path(const Table& table, const Columns& columns,
                                                   std::vector<std::string>& notes) {
  const bool is_own_number = columns.labels.size() == 1 && columns.labels[0]->texts.empty();
  std::map<std::string, double> numbers;
  std::map<double, std::vector<size_t>> rows;
  for (size_t row = 0; row < table.rows(); ++row) {
    std::string label;
    for (const Table::Column* column : columns.labels) {
      const auto text = column->texts.find(row);
      if (text != column->texts.end() &&
          (text->second.empty() || column->texts.size() < table.rows())) {
        table.refuse_cell(*column, row);
      }
      label += text != column->texts.end() ? text->second + "\n"
                                           : fmt::format("{}\n", column->values[row]);
    }
    const double number = numbers.emplace(label, static_cast<double>(numbers.size())).first->second;
    rows[is_own_number ? columns.labels[0]->values[row] : number].push_back(row);
  }
  if (!is_own_number && !columns.labels.empty()) {
    notes.push_back(
        fmt::format("the paths of {} are numbered from 0, in the order they appear", table.name));
  }
  return rows;
}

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

void read_paths(ProfileTable& profile, const Table& table, const Columns& columns) {
  const auto rows = rows_by_path(table, columns, profile.notes);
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
      add_path(profile, label + offset, table, std::move(of_path), times, values);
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

ProfileTable read_profile_table(const TableFile& file, const ProfileHints& hints) {
  using enum ProfileTable::Quantity;
  const Table table = parse_table(
      file.text, file.name, [](std::string_view name) { return role_of(name) != Role::unknown; });
  const Role own = hints.expected == temperature ? Role::temperature : Role::density;
  const Columns columns = identify(table, own);
  ProfileTable profile;
  read_paths(profile, table, columns);
  profile.has_labels = !columns.labels.empty() || columns.values.size() > 1;
  profile.quantity = columns.role == Role::temperature ? temperature
                     : columns.role == Role::density   ? density
                                                       : weight;
  if (hints.needs_temperature && profile.quantity == temperature &&
      columns.values[0]->unit.empty() && profile.peak > 20) {
    table.refuse_line(
        table.header_line,
        fmt::format("a temperature of {} without a unit is ambiguous: head the column "
                    "T[MeV] or T[GeV]",
                    profile.peak));
  }
  if (table.header_line == 0) {
    profile.notes.push_back(fmt::format("{} has no header, and is read as {}time in fm and {}{}",
                                        file.name, !columns.labels.empty() ? "path, " : "",
                                        own == Role::temperature ? "T in GeV" : "n0 in 1/fm",
                                        columns.values.size() > 1 ? ", a column a path" : ""));
  }
  return profile;
}

} // namespace gluonscan
