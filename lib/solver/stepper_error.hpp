#pragma once

#include "solver/refinement.hpp"

namespace gluonscan {

/// Builds a ladder whose solves all use the given request, which outlives it.
using LadderFor = std::function<Ladder(const Request&)>;

/// `refine`, for a ladder whose solves take steps in time. The levels are tuned for the Radau
/// steps. With any other stepper those only choose the level, the value is that stepper's, and the
/// error counts its own too (docs/steppers.md).
std::vector<Estimate> refine_stepped(const LadderFor& ladder_for, std::span<const double> probes,
                                     const Request& request);

} // namespace gluonscan
