#pragma once

#include "physics/tabulated_rate.hpp"
#include "scan/scan.hpp"

namespace gluonscan {

/// A tabulated collision rate: C in 1/fm, of b in 1/GeV.
struct RateTable {
  TabulatedRate rates;
  std::vector<std::string> notes; ///< on what was assumed
};

RateTable read_rate_table(const TableFile& file);

} // namespace gluonscan
