#pragma once

#include "input/table.hpp"

namespace gluonscan {

/// Reads a table with columns of text, such as file names. Numbers can't show where its rows start.
/// So its header is the line that names a column of text, and nothing but comments may stand above
/// a table without one. `given` replaces the header, unless it is empty.
void read_list(Table& table, std::string_view text, const TableKind& kind, const Headings& given);

} // namespace gluonscan
