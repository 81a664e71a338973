#pragma once

#include "input/columns.hpp"
#include "physics/tabulated_rate.hpp"

namespace gluonscan {

/// A tabulated collision rate: C in 1/fm, of b in 1/GeV.
struct RateTable {
  TabulatedRate rates;
  TableReport report;
};

/// `columns`, unless it is empty, replaces the header.
RateTable read_rate_table(const TableFile& file, const std::string& columns = "");

} // namespace gluonscan
