#pragma once

#include "input/table.hpp"

namespace gluonscan {

/// The spectra of partons without a medium.
struct PartonTable {
  std::vector<double> pT; ///< in GeV, above 0 and rising; four or more
  /// dsigma/dpT at each pT, above 0 and in one unit, for some of "quark", "gluon", "charm" and
  /// "bottom".
  std::map<std::string, std::vector<double>> spectra;
  std::vector<std::string> notes; ///< on what was assumed
};

PartonTable read_spectrum_table(const TableFile& file);

} // namespace gluonscan
