#pragma once

#include "input/columns.hpp"

#include <array>

namespace gluonscan {

/// The columns that tables of spectra and of fragmentation have for the kinds of parton.
inline constexpr std::array<Role, 4> species_roles{
    {{"quark quarks q light light_quark light_quarks uds", "the light quarks", "",
      Role::Need::one_at_least},
     {"gluon gluons g", "the gluons", "", Role::Need::one_at_least},
     {"charm c charm_quark", "the charm quarks", "", Role::Need::one_at_least},
     {"bottom b beauty bottom_quark", "the bottom quarks", "", Role::Need::one_at_least}}};

/// A kind of table with these arguments, and a column for each of some species. Any other column of
/// numbers is refused, as it may be a species that would be missed.
inline TableKind species_table(std::string_view key, std::string_view example,
                               std::vector<Role> arguments) {
  arguments.insert(arguments.end(), species_roles.begin(), species_roles.end());
  return {.key = key,
          .example = example,
          .roles = std::move(arguments),
          .arguments = "pT z x Q q mu",
          .qualifiers = "sum total",
          .symbols = "D f_",
          .refuses_others = true};
}

/// The columns of the species that the table has, by "quark", "gluon", "charm" and "bottom".
inline std::map<std::string, const Table::Column*> species_among(const Columns& columns) {
  std::map<std::string, const Table::Column*> found;
  for (const Role& role : species_roles) {
    if (columns.has(role.name())) {
      found.emplace(role.name(), &columns[role.name()]);
    }
  }
  return found;
}

} // namespace gluonscan
