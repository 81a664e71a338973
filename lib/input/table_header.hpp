#pragma once

#include "input/table.hpp"
#include "input/table_line.hpp"

#include <span>

namespace gluonscan {

/// Whether the line names two known columns or more, so that what stands above it is no row.
bool names_columns(const TableLine& line, KnownName is_known);

/// Whether the line holds units alone, with blanks or dashes for the columns that have none.
bool holds_units(const TableLine& line);

/// Names the columns from the lines above the rows, and drops those under an empty header cell.
void read_header(Table& table, std::span<const TableLine> above, char delimiter,
                 KnownName is_known);

} // namespace gluonscan
