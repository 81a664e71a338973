#pragma once

#include "solver/resolution.hpp"

namespace gluonscan {

/// Solves at a resolution, for some probes. The request holds the stepper, and outlives the curve.
using SteppedSolve =
    std::function<Curve(const Resolution&, std::span<const double> probes, const Request&)>;

/// `refine`, for solves that take steps in time. The levels are tuned for the Radau
/// steps. With any other stepper those only choose the level, the value is that stepper's, and the
/// error counts its own too (docs/steppers.md).
std::vector<Estimate> refine_stepped(const SteppedSolve& solve, const ErrorPolicy& policy,
                                     std::span<const double> probes, const Request& request);

} // namespace gluonscan
