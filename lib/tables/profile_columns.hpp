#pragma once

#include "input/columns.hpp"

namespace gluonscan {

inline constexpr std::string_view path_label_names =
    "path id event track trajectory jet ipath path_id event_id track_id jet_id path_label "
    "path_number path_index";

/// The roles are t, path, and one of T, n0 and w for the medium.
TableKind profile_kind();

/// What the columns of a profile's table are.
struct ProfileColumns {
  const Table::Column* time = nullptr;
  Columns::List labels;    ///< that tell the paths apart
  Columns::List values;    ///< one, or one for each path
  Columns::List places;    ///< such as x and y, which show a grid for what it is
  std::string_view role{}; ///< of the values
  TableReport report{};
};

/// `own` is T or n0: the quantity that the rate is made of.
ProfileColumns identify_columns(Table& table, std::string_view own);

/// For a table without a header. It is refused unless its columns look like paths.
void assume_profile_header(Table& table, std::string_view own);

} // namespace gluonscan
