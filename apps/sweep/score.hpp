#pragma once

#include "solver/estimate.hpp"

#include <algorithm>

namespace gluonscan {

struct Truth {
  double value;
  double size;        ///< to which a tolerance refers
  double error_bound; ///< what the reference itself may be off by
};

/// A tolerance, and the percentage of points that may be flagged there.
struct Promise {
  double tolerance;
  double flagged;
  /// An error that is partly a standard error must cover 95 %, and may miss the tolerance on 1 %.
  bool is_statistical = false;
};

/// How the points of one family keep one promise.
struct Score {
  Promise promise;
  int points = 0;
  int flagged = 0;
  int silent = 0;   ///< not flagged, yet outside the tolerance
  int unjudged = 0; ///< not flagged, but the reference is too rough to show a miss
  int covered = 0;
  int tight = 0;
  double worst = 0;   ///< true over stated error
  double seconds = 0; ///< of the processor

  /// Returns whether the point deserves a look.
  bool add(const Estimate& found, const Truth& truth) {
    const double allowed = promise.tolerance * truth.size;
    const double error = std::max(std::abs(found.value - truth.value) - truth.error_bound, 0.0);
    const bool is_silent = found.converged && !(error <= allowed);
    ++points;
    flagged += found.converged ? 0 : 1;
    silent += is_silent ? 1 : 0;
    unjudged += found.converged && truth.error_bound > allowed ? 1 : 0;
    covered += error <= found.error ? 1 : 0;
    tight += found.error <= std::max(30 * error, allowed / 10) ? 1 : 0;
    worst = std::max(worst, error / found.error);
    return is_silent || !(error <= found.error) || (!found.converged && promise.flagged <= 5);
  }

  /// A percentage is rounded up to a whole point, so that a short sweep can pass. Whatever is
  /// promised, most points must be both unflagged and judged.
  bool passes() const {
    return flagged <= std::ceil(promise.flagged * points / 100) &&
           2 * (flagged + unjudged) < points &&
           silent <= (promise.is_statistical ? points / 100 : 0) &&
           covered >= (promise.is_statistical ? 95 : 99) * points / 100 && worst <= 3;
  }
};

} // namespace gluonscan
