#pragma once

#include "input/table.hpp"

/// From a table's lines to the values of its columns.
namespace gluonscan {

using TableLines = std::span<const TableLine>;
using TableRows = std::vector<const TableLine*>;

/// The rest without comments, repeats of a line above it, and a closing "END".
TableRows rows_among(TableLines above, TableLines rest);

/// Makes the columns, and returns the row that sets their number. There must be a row.
const TableLine& add_rows(Table& table, const TableRows& rows, std::size_t least_width,
                          bool holds_text = false);

} // namespace gluonscan
