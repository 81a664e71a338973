#pragma once

#include "raa/hadrons/fragmentation_table.hpp"

namespace gluonscan {

/// Whether the text starts as the files of an LHAPDF set do.
bool is_lhapdf(std::string_view text);

/// Reads the format lhagrid1, which holds z D(z, Q).
FragmentationTable read_lhapdf_member(const TableFile& file);

} // namespace gluonscan
