#pragma once

#include "input/table.hpp"
#include "input/table_line.hpp"

#include <span>

namespace gluonscan {

/// Whether the line names two known columns or more, so that what stands above it is no row.
bool names_columns(const TableLine& line, const TableKind& kind);

/// Names the columns from the lines above the rows, and drops those without a name.
void read_header(Table& table, std::span<const TableLine> above, const TableLine& first_row,
                 const TableKind& kind);

/// Refuses a comment among the rows that names the columns in another order or with other units.
void check_later_header(const Table& table, const TableLine& comment, const TableKind& kind);

/// The headings of a header that the user gives: "tau[fm], -, T[0.155 GeV]".
Headings given_headings(std::string_view header);

/// Names the columns by them, applies their scales and powers, and drops the columns under a "-".
void apply_given_header(Table& table, const Headings& headings);

} // namespace gluonscan
