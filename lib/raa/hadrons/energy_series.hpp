#pragma once

#include "raa/hadrons/spectrum_table.hpp"

namespace gluonscan {

/// Tables of partons at several collision energies, and between them.
///
/// Each table has as many rows, which are even in ln[x_T/(1 - x_T)] with x_T = 2 pT/sqrt_s, from
/// one pT to one x_T. A row is thus at nearly one pT where masses matter, and at nearly one x_T
/// where the spectrum scales as pT^-n F(x_T). Along it, ln pT and the logarithm of each value are
/// polynomials in ln sqrt_s through all the tables.
struct EnergySeries {
  std::string name;                     ///< for messages
  std::map<double, PartonTable> tables; ///< by sqrt_s in GeV

  /// At the energy of a table, that table itself. Throws an InputError outside their range.
  PartonTable at(double sqrt_s) const;
};

} // namespace gluonscan
