#pragma once

#include "solver/losses/sampled_spectrum.hpp"

/// Integrals over a sampled spectrum, in y = ln(omega).
namespace gluonscan {

/// Past an end of the samples, the tails are summed over this many e-folds.
inline constexpr double tail_range = 40;

/// A quadrature node: a number of gluons of one energy.
struct Gluons {
  double omega;
  double number;
  double error;
};

/// Appends Gauss panels, none of them wider than `widest` in omega.
void append_nodes(std::vector<Gluons>& nodes, const SampledSpectrum& spectrum, double from,
                  double to, double widest);

/// All the gluons above an energy, which may be infinite.
Gluons gluons_above(const SampledSpectrum& spectrum, double y);

} // namespace gluonscan
