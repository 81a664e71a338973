#pragma once

#include "solver/resolution.hpp"

namespace gluonscan {

/// A spectrum at one resolution, from the state at the medium's end. It serves the momenta up to
/// the largest of `momenta`. For a table it is a slow check of `path_curve`: every row ends a step,
/// and the grid carries the waves of the breaks. With a fixed mass it gives only B(0), or the
/// transverse spectrum of a medium without breaks.
Curve final_state_curve(Spectrum kind, const Emission& emission, Order order,
                        const Resolution& resolution, std::span<const double> momenta,
                        const Request& request);

/// The spectrum at k, from the transforms of dB/dxi: (24) and (25) of docs/derivation.md.
Complex spectrum_from(ChirpTransform& slope, Spectrum kind, double k);

} // namespace gluonscan
