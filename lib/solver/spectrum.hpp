#pragma once

#include "solver/refinement.hpp"
#include "solver/resolution.hpp"

/// The spectra of the position-space system, without their coupling. Momenta are in units of
/// sqrt(2 omega/L). The numbers are those of the equations in docs/derivation.md, which defines B.
namespace gluonscan {

enum class Spectrum {
  transverse, ///< (11): the integral of r J0(kr) B over r
  integrated, ///< (12): K times the integral of J1(Kr) B over r, or B(0) for an infinite K
};

/// One solve serves all the momenta. Throws OutOfReach for a mass that follows the screening mass.
std::vector<Estimate> spectrum(Spectrum kind, const Emission& emission, Order order,
                               std::span<const double> momenta, const Request& request);

/// The same at one resolution, for the momenta up to the largest of `momenta`.
Curve spectrum_curve(Spectrum kind, const Emission& emission, Order order,
                     const Resolution& resolution, std::span<const double> momenta,
                     const Request& request);

/// The same from B at the medium's end, which is how a formula's profile is solved. For a table it
/// is a slow check of `path_curve`: every row ends a step, and the grid carries the waves of the
/// breaks.
Curve final_state_curve(Spectrum kind, const Emission& emission, Order order,
                        const Resolution& resolution, std::span<const double> momenta,
                        const Request& request);

/// Whether all the momenta are infinite, so that only B(0) is read.
bool has_no_bound(std::span<const double> momenta);
/// The largest finite momentum that a curve must serve, as `Readout::largest_k`.
double largest_read(std::span<const double> momenta);

/// The ladder of `resolutions()`, with a way to solve at each.
Ladder resolution_ladder(std::function<Curve(const Resolution&, std::span<const double>)> solve);

} // namespace gluonscan
