#pragma once

#include "fireball/ensemble.hpp"
#include "raa/estimator/path_suppression.hpp"

namespace gluonscan {

/// The subtask of one path. Its result is `PathSuppression::along`.
struct PathWork {
  Trace trace;
  Effort effort;
  GLUONSCAN_PACKS(trace, effort)
};

/// Who does an average's subtasks.
struct Workers {
  /// Has `Events::answer` called for each.
  Share events;
  std::function<std::vector<Suppressions>(const std::vector<PathWork>&)> paths;
};

struct AverageGoal {
  Harmonics harmonics;
  double tolerance;   ///< of R_AA, relative
  double v_tolerance; ///< of each v_n, absolute
};

/// R_AA and then each v_n, by momentum.
struct Suppression {
  std::vector<std::vector<Estimate>> values;
  /// For an ensemble that is complete, and so has exact means: their standard errors, if its events
  /// are seen as a random sample. It is infinite for one event.
  std::vector<std::vector<Estimate>> statistical_errors;
};

/// The means of R over all partons of all events (docs/raa.md).
Suppression average_over_paths(const Ensemble& ensemble, const PathSuppression& suppression,
                               const AverageGoal& goal, const Workers& workers);

/// A guess of the work, in units of a static spectrum.
double cost_of_average(const Ensemble::Traits& events, const PathCosts& paths,
                       const AverageGoal& goal);

} // namespace gluonscan
