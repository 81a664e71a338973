#include "tables/profile_columns.hpp"

#include "input/text.hpp"
#include "tables/medium_roles.hpp"

#include <algorithm>
#include <functional>

namespace gluonscan {
namespace {

using std::size_t;

/// Whether the name is one of the role's with a path's label: "T1", "T_B", "T_path2" or "T(lumpy)".
bool is_labelled(std::string_view name, const Role& role) {
  const size_t end = name.find_first_of(" _-(0123456789", name.starts_with("n0_") ? 2 : 0);
  if (end == std::string_view::npos || !is_listed(name.substr(0, end), role.names) ||
      name.find_first_of("^*") != std::string_view::npos || name.find(')') < name.size() - 1) {
    return false;
  }
  const auto parts = words(name.substr(end), " _-.()0123456789");
  return name[end] == '(' ? std::ranges::none_of(parts, is_side_word)
                          : std::ranges::all_of(parts, [](std::string_view word) {
                              return is_listed(word, "path event track jet") ||
                                     (word.size() == 1 && to_lower(word) != word);
                            });
}

/// "T3" is the third path beside "T2", but alone it may be T^3, and "T00" an energy density.
/// Likewise "n_B" may be the density of baryons, and "T(K)" be in kelvin.
bool may_be_other_quantity(const Table::Column& column, size_t siblings) {
  const auto unit = parse_unit(column.unit);
  return (column.name.ends_with(')') && siblings < 2) ||
         (!(unit && unit->dimension() == 1 && column.name[0] == 'T') &&
          (is_among(column.name, "T3 T4 T-1 T00 T_00 T_K") ||
           is_among(column.name.substr(column.name.size() - 2), "_B _Q _S _T")));
}

/// "T(ideal)" does, and "T(tau)" doesn't.
bool names_a_case(const Table::Column* column) {
  const auto parts = words(column->name, "(),;");
  return column->name.ends_with(')') && parts.size() > 1 && !is_listed(parts[1], time_names);
}

/// Gives the plain name of their role to the columns of paths that stand side by side.
void name_paths_side_by_side(Table& table, const TableKind& kind, std::string_view own) {
  bool has_values = false;
  for (const Role& role : kind.roles) {
    if (role.need != Role::Need::one_at_least) {
      continue;
    }
    std::vector<Table::Column*> paths;
    Fit best = Fit::none;
    for (Table::Column& column : table.columns) {
      const Fit fit = kind.fit(column.name, role);
      if (is_labelled(column.name, role)) {
        paths.push_back(&column);
      }
      best = std::min(best, fit);
    }
    // Beside "T" or "T(tau)" the others are something else, but "T(ideal)" is only one of several.
    const bool are_cases = paths.size() > 1 && std::ranges::all_of(paths, names_a_case);
    const bool has_plain = std::ranges::any_of(table.columns, [&](const Table::Column& column) {
      return kind.fit(column.name, role) == Fit::exact && !(are_cases && names_a_case(&column));
    });
    const bool are_paths = !has_plain && !std::ranges::all_of(paths, [&](auto* column) {
      return may_be_other_quantity(*column, paths.size());
    });
    for (size_t i = 0; are_paths && i < paths.size(); ++i) {
      paths[i]->name = role.name();
    }
    has_values = has_values || are_paths || best != Fit::none;
  }
  // Where the columns are named after the paths alone, their unit tells what they hold.
  for (Table::Column& column : table.columns) {
    const std::string name = fold_name(column.name);
    if (!has_values && name.starts_with("path") && why_not_plain(column.name).empty() &&
        !is_among(name.substr(4), "length len l time weight") &&
        !is_listed(name, path_label_names)) {
      const auto unit = parse_unit(column.unit);
      column.name = !unit ? own : unit->energy == 1 ? "T" : "n0";
    }
  }
}

/// A column that numbers the rows tells no paths apart, nor does a constant one beside another.
void ignore_idle_labels(Columns& columns) {
  for (const Table::Column* label : columns.all("path")) {
    if (label->counts_rows()) {
      columns.ignore(*label);
    }
  }
  for (const Table::Column* label : columns.all("path")) {
    if (columns.all("path").size() > 1 &&
        std::ranges::adjacent_find(label->values, std::not_equal_to()) == label->values.end()) {
      columns.ignore(*label);
    }
  }
}

/// Of several quantities one is read: the rate's own, or else the one that says the most.
std::string_view choose_quantity(Columns& columns, std::string_view own) {
  std::string_view chosen;
  for (const std::string_view role : std::initializer_list<std::string_view>{own, "T", "n0", "w"}) {
    chosen = chosen.empty() && columns.has(role) ? role : chosen;
    for (const Table::Column* column : role == chosen ? Columns::List() : columns.all(role)) {
      columns.ignore(*column);
    }
  }
  return chosen;
}

} // namespace

TableKind profile_kind() {
  using enum Role::Need;
  return {
      .key = "profile_columns",
      .example = "tau[fm], -, T[GeV]",
      .roles = {{time_names, "the time", "fm", always,
                 "x z l s[fm] length distance path_length times t_lab tau_jet xi[fm] d[fm] Zeit T"},
                {temperature_names, "the temperature", "GeV", one_at_least, "t", true},
                {"n0 n density rho", "the density of scatterings", "1/fm", one_at_least, "", true},
                {"w weight", "the medium's weight", "", one_at_least, "", true},
                {path_label_names, "the path's label", "", optional, "", true}},
      .arguments = medium_arguments,
      .qualifiers = medium_qualifiers};
}

ProfileColumns identify_columns(Table& table, std::string_view own) {
  const TableKind kind = profile_kind();
  if (table.has_names) {
    name_paths_side_by_side(table, kind, own);
  } else {
    assume_profile_header(table, own);
  }
  Columns columns(table, kind);
  ignore_idle_labels(columns);
  const std::string_view role = choose_quantity(columns, own);
  ProfileColumns found{&columns["t"], columns.all("path"), columns.all(role), columns.ignored(),
                       role,          columns.report()};
  std::erase_if(found.places, [](const Table::Column* column) {
    return !is_listed(column->name, "x y r eta eta_s ix iy") || !column->texts.empty() ||
           column->heading.ends_with("/s");
  });

  if (!found.labels.empty() && found.values.size() > 1) {
    table.refuse_header(table.header_line,
                        "expected either a column path or a column of values for each path");
  }
  for (const Table::Column* column : found.values) {
    if (column->unit.empty() != found.values[0]->unit.empty()) {
      table.refuse_header(table.header_line, "give a unit to every path's column, or to none");
    }
  }
  // A number density, in 1/fm^3, gives the shape alone.
  if (const auto unit = parse_unit(found.values[0]->unit);
      role == "n0" && unit && unit->dimension() == 3) {
    found.role = "w";
  }
  return found;
}

} // namespace gluonscan
