#pragma once

#include "physics/emitter.hpp"
#include "solver/estimate.hpp"

namespace gluonscan {

/// What `splitting_rate` tends to at late times in a static medium: the rate of Arnold, Moore and
/// Yaffe (hep-ph/0209353), from the stationary amplitudes of equations (M5) in docs/masses.md.
/// Throws OutOfReach for the massless first order, which has no limit.
Estimate stationary_rate(const Emission& emission, Order order, double tolerance);

} // namespace gluonscan
