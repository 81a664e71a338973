#pragma once

#include "numerics/basics.hpp"

#include <vector>

/// What an average over paths spends on each source of its error (docs/raa.md).
namespace gluonscan {

/// Each of the first four is a standard error.
struct ErrorParts {
  double events = 0;     ///< of the sample of events
  double survey = 0;     ///< of the basis's means over many cheap paths
  double fit = 0;        ///< of what the fit to the coarse paths misses
  double correction = 0; ///< of the mean difference between fine and coarse paths
  double solves = 0;     ///< a bound on the fine paths' own error
};

/// What is stated for these parts: the solves' bound, and 2.6 standard errors, which for 15 degrees
/// of freedom cover 98 % (Student's t).
double stated_error(const ErrorParts& parts);

struct Workload {
  size_t events = 1;      ///< over those of the first sample: a power of 2
  size_t flights = 2048;  ///< in each series: a power of 2
  size_t coarse = 72;     ///< paths with a coarse R
  size_t fine = 12;       ///< paths with a fine one too: enough to estimate their scatter
  size_t tightenings = 0; ///< of the fine paths' tolerance

  bool operator==(const Workload&) const = default;
};

/// In units of a static spectrum.
struct Prices {
  double first_events;    ///< to make all of the first sample
  double series;          ///< in the first sample, of all events together
  double coarse;          ///< of a path
  double fine;            ///< the same
  size_t most_events = 1; ///< for `Workload::events`

  double of(const Workload& load) const;
};

/// The work that mostly meets the tolerance at once, if paths cost little.
Workload cheap_workload(double tolerance, const Prices& prices);
/// The same at the prices that paths have.
Workload first_workload(double tolerance, const Prices& prices);

/// A value's errors, and how much of them it can bear.
struct Demand {
  ErrorParts errors;
  double allowed;
};

/// The cheapest step towards meeting the demands. It is the same workload if they are met, or can't
/// be.
Workload next_workload(const Workload& done, std::vector<Demand> demands, const Prices& prices);

} // namespace gluonscan
