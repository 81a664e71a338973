#pragma once

#include "solver/resolution.hpp"

/// The spectra of the position-space system, without their coupling. Momenta are in units of
/// sqrt(2 omega/L).
namespace gluonscan {

/// One solve serves all the momenta. Throws OutOfReach for a mass that follows the screening mass,
/// and for a helicity flip at a finite k.
std::vector<Estimate> spectrum(Spectrum kind, const Emission& emission, Order order,
                               std::span<const double> momenta, const Request& request);

/// The same at one resolution, for the momenta up to the largest of `momenta`.
Curve spectrum_curve(Spectrum kind, const Emission& emission, Order order,
                     const Resolution& resolution, std::span<const double> momenta,
                     const Request& request);

} // namespace gluonscan
