#pragma once

#include "physics/emitter.hpp"
#include "solver/estimate.hpp"

#include <span>

namespace gluonscan {

/// dP/dk^2 of a parton that has scattered, from the Fourier transform of exp(-int v ds) as in (2.4)
/// of arXiv:2002.01517, and the probability that it hasn't. The emitter's one dipole holds the
/// parton's colour factor.
Solution broadening(const Emission& emission, Order order, std::span<const double> momenta,
                    const Request& request);

} // namespace gluonscan
