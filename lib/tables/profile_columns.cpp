#include "tables/profile_columns.hpp"

#include "input/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

namespace gluonscan {
namespace {

using std::size_t;

/// "T3" is the third path beside "T2", but alone it may be T^3, and "T00" an energy density.
/// Likewise "n_B" is a path beside "n_A", but alone it is the density of baryons.
bool may_be_other_quantity(const Table::Column& column, Role role) {
  const auto unit = parse_unit(column.unit);
  return role == Role::temperature
             ? !(unit && unit->dimension() == 1) && is_among(column.name, "T3 T4 T-1 T00 T_00 T_K")
             : is_among(column.name.substr(column.name.size() - 1), "B Q S T");
}

/// Side by side, "T(smooth)" and "T(lumpy)" show that their brackets tell paths apart.
ColumnName name_among_others(const Table& table, const Table::Column& column) {
  const std::string_view stem = stem_before_case(column.name);
  const bool has_sibling =
      !stem.empty() &&
      std::any_of(table.columns.begin(), table.columns.end(), [&](const Table::Column& other) {
        return other.name != column.name && stem_before_case(other.name) == stem;
      });
  return understand_name(has_sibling ? stem : column.name);
}

/// Of the names for one role, only the plainest kind counts: beside "T", a "T00" is something else.
std::vector<Role> plainest_roles(const Table& table) {
  std::vector<ColumnName> names;
  std::map<Role, Spelling> plainest;
  for (const Table::Column& column : table.columns) {
    const ColumnName name = names.emplace_back(name_among_others(table, column));
    if (name.spelling != Spelling::labelled || !may_be_other_quantity(column, name.role)) {
      Spelling& best = plainest.emplace(name.role, name.spelling).first->second;
      best = std::min(best, name.spelling);
    }
  }
  std::vector<Role> roles;
  for (const ColumnName& name : names) {
    const auto best = plainest.find(name.role);
    const bool counts = best != plainest.end() && best->second == name.spelling;
    roles.push_back(counts ? name.role : Role::unknown);
  }
  return roles;
}

/// Whether the first of two columns is the way along the path, as in "z T" or "Zeit[fm] T".
bool measures_path(const Table::Column& first, Role second) {
  const std::string name = fold_name(first.name);
  const auto unit = parse_unit(first.unit);
  if (!unit) {
    return second != Role::unknown && is_among(name, "t x z l length distance pathlength");
  }
  return unit->dimension() == -1 && !is_among(name, "r b radius impactparameter dt dtau") &&
         first.name.find_first_of("^*()") == std::string::npos;
}

std::vector<Role> named_roles(const Table& table) {
  std::vector<Role> roles = plainest_roles(table);
  const auto count = [&](Role role) { return std::count(roles.begin(), roles.end(), role); };
  // "time t" is time and temperature, and so are "T T" and "z T".
  for (size_t i = roles.size(); i-- > 0;) {
    if (table.columns[i].name == "t" && count(Role::time) > 1 && count(Role::temperature) == 0 &&
        count(Role::density) + count(Role::weight) == 0) {
      roles[i] = Role::temperature;
    }
  }
  if (roles.size() == 2 && count(Role::time) == 0 && measures_path(table.columns[0], roles[1])) {
    roles[0] = Role::time;
  }
  if (count(Role::time) != 1) {
    table.refuse_header(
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

/// With no column of values among the names, all the others must be named after paths.
void check_named_after_paths(const Table& table, const ProfileColumns& columns) {
  // A name that is nearly understood is the one to explain.
  for (const bool nearly : {true, false}) {
    for (const Table::Column* column : columns.values) {
      const std::string why = is_among(column->name, "T3 T4") ? "a power, or a path's number"
                                                              : why_not_plain(column->name);
      if (!column->name.empty() && !is_path_label(column->name) && nearly == !why.empty()) {
        table.refuse_header(table.header_line,
                            fmt::format("column {} is none of T, n0 and w{}", cite(column->heading),
                                        nearly ? ": it holds " + why : ""));
      }
    }
  }
}

void check_values(const Table& table, const ProfileColumns& columns) {
  if (columns.role == Role::unknown) {
    check_named_after_paths(table, columns);
  }
  if (columns.values.empty() || (!columns.labels.empty() && columns.values.size() > 1)) {
    table.refuse_header(table.header_line,
                        "expected the columns t and T (or n0, or w), with either "
                        "a column path or a column of values for each path");
  }
  const Table::Column& first = *columns.values[0];
  if (columns.values.size() > 1 && understand_name(first.name).spelling == Spelling::averaged) {
    table.refuse_header(table.header_line,
                        fmt::format("both {} and {} may be the column to read", cite(first.heading),
                                    cite(columns.values[1]->heading)));
  }
  for (const Table::Column* column : columns.values) {
    if (column->unit.empty() != first.unit.empty()) {
      table.refuse_header(table.header_line, "give a unit to every path's column, or to none");
    }
  }
}

} // namespace

ProfileColumns identify_columns(const Table& table, Role own) {
  const std::vector<Role> roles = table.has_names ? named_roles(table) : unnamed_roles(table, own);
  ProfileColumns columns;
  for (const Role role : {Role::weight, Role::density, Role::temperature, own}) {
    columns.role = std::count(roles.begin(), roles.end(), role) > 0 ? role : columns.role;
  }
  for (size_t i = 0; i < roles.size(); ++i) {
    const Table::Column* column = &table.columns[i];
    if (roles[i] == Role::time) {
      columns.time = column;
    } else if (roles[i] == Role::path) {
      columns.labels.push_back(column);
    } else if (roles[i] == columns.role) {
      columns.values.push_back(column);
    } else if (is_among(to_lower(column->name), "x y r eta etas eta_s ix iy") &&
               column->texts.empty()) {
      columns.places.push_back(column);
    }
  }
  drop_idle_labels(columns.labels);
  check_values(table, columns);

  const auto unit = parse_unit(columns.values[0]->unit);
  if (columns.role == Role::unknown) {
    columns.role = !unit ? own : unit->energy == 1 ? Role::temperature : Role::density;
  }
  // A number density, in 1/fm^3, gives the shape alone.
  if (columns.role == Role::density && unit && unit->dimension() == 3) {
    columns.role = Role::weight;
  }
  return columns;
}

} // namespace gluonscan
