#pragma once

#include "solver/losses/sampled_spectrum.hpp"

#include <span>

namespace gluonscan {

/// The distribution p0 delta(loss) + p(loss) of the energy that independent emissions carry off
/// (Salgado and Wiedemann, hep-ph/0302184), by inversion of its Laplace transform. No single
/// emission is above `largest`.
Solution quenching_weights(const EnergySpectrum& emission, std::span<const double> losses,
                           const Request& request, double largest = infinity);

} // namespace gluonscan
