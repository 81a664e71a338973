#pragma once

#include "scan/solve_task.hpp"

namespace gluonscan {

/// Adds to the errors of a solve what another continuation of its rate table would change, and
/// holds the sums against the tolerances. Returns false if that has flagged a value.
bool count_continuation(Curves& curves, const Places& places, const TaskSolver& solver);

} // namespace gluonscan
