#pragma once

#include "input/columns.hpp"

namespace gluonscan {

/// The spectra of partons without a medium, or their ratios of A+A to pp.
struct PartonTable {
  std::vector<double> pT; ///< in GeV, above 0 and rising; four or more
  /// The values at each pT, above 0 and in one unit, for some of "quark", "gluon", "charm" and
  /// "bottom".
  std::map<std::string, std::vector<double>> spectra;
  TableReport report{};
  std::string name{}; ///< for messages
};

/// Of dsigma/dpT. `header`, unless it is empty, replaces the table's own.
PartonTable read_spectrum_table(const TableFile& file, const std::string& header = "");
/// Of the ratios.
PartonTable read_nuclear_table(const TableFile& file, const std::string& header = "");

} // namespace gluonscan
