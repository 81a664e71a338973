#pragma once

#include "solver/series/series.hpp"

namespace gluonscan {

/// A collision term at small sizes: qhat0 (b^2/4) ln(1/(scale2 b^2)), equation (E6).
struct CoulombTail {
  double qhat0;
  double scale2; ///< mu*^2
};

/// That of a rate's shape, or nothing if the shape doesn't take this form to about ten digits.
std::optional<CoulombTail> coulomb_tail(const Rate& rate);

/// The improved opacity expansion (arXiv:1903.00506 and 2106.07402) to its orders 0 and 1, for a
/// static medium whose rate has a Coulomb tail. `momenta` are those that will be read. Throws
/// NoExpansion if a matching scale that they need has no root.
Series improved_expansion(const Emission& emission, std::span<const double> momenta);

} // namespace gluonscan
