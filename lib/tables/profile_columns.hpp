#pragma once

#include "input/table.hpp"
#include "tables/profile_names.hpp"

namespace gluonscan {

/// What the columns of a profile's table are.
struct ProfileColumns {
  const Table::Column* time = nullptr;
  std::vector<const Table::Column*> labels; ///< that tell the paths apart
  std::vector<const Table::Column*> values;
  std::vector<const Table::Column*> places; ///< such as x and y, which show a grid for what it is
  Role role = Role::unknown;                ///< of the values
};

/// `own` is the quantity that the rate is made of.
ProfileColumns identify_columns(const Table& table, Role own);

/// For a table without names, in which the values have the role `unknown`. It is refused unless
/// they look like paths.
std::vector<Role> unnamed_roles(const Table& table, Role own);

} // namespace gluonscan
