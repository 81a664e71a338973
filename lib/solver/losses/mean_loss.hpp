#pragma once

#include "solver/losses/sampled_spectrum.hpp"

#include <span>

namespace gluonscan {

/// The integral of omega dI/domega over omega, up to each of these energies, which may be infinite.
std::vector<Estimate> mean_losses(const EnergySpectrum& emission, std::span<const double> largest,
                                  const Request& request);

} // namespace gluonscan
