#pragma once

#include "physics/emitter.hpp"
#include "solver/estimate.hpp"

#include <span>

namespace gluonscan {

/// Re of the integral of v h m r K1(m r) dxi/xi (arXiv:1006.2379), at times in (0, 1]. Without
/// masses it is dB(0)/ds, and a heavy quark adds its helicity flip. One solve serves all the times.
std::vector<Estimate> splitting_rate(const Emission& emission, Order order,
                                     std::span<const double> times, const Request& request);

} // namespace gluonscan
