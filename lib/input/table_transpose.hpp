#pragma once

#include "input/table.hpp"

namespace gluonscan {

/// Turns a table that has a row for each quantity, where that is certain: its rows start with known
/// names, which then name the columns, or the user gives `given_names`, one for each row.
bool turn_if_transposed(Table& table, std::size_t given_names, const TableKind& kind);

} // namespace gluonscan
