#pragma once

#include "solver/spectrum.hpp"

/// `spectrum` and `spectrum_curve` for a medium with a fixed mass (docs/masses.md). Each throws
/// OutOfReach for a mass that follows the screening mass, and for a helicity flip at a finite k.
namespace gluonscan {

std::vector<Estimate> massive_spectrum(Spectrum kind, const Emission& emission, Order order,
                                       std::span<const double> momenta, const Request& request);

Curve massive_curve(Spectrum kind, const Emission& emission, Order order,
                    const Resolution& resolution, std::span<const double> momenta,
                    const Request& request);

} // namespace gluonscan
