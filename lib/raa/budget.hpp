#pragma once

#include "raa/estimator.hpp"

namespace gluonscan {

/// How much work an average over paths takes.
struct Workload {
  size_t surveyed = 2048; ///< partons in each series: a power of 2
  size_t coarse = 128;    ///< paths with a coarse spectrum: well above the size of the basis
  size_t fine = 16;       ///< paths with a fine one too: enough to estimate their scatter
  size_t tightenings = 0; ///< of the fine spectra's tolerance

  bool operator==(const Workload&) const = default;
};

/// The independent series of the survey, whose scatter gives its error.
inline constexpr size_t survey_series = 16;

/// What is stated for these parts: the solves' bound, and 2.6 standard errors, which for 16 series
/// cover 98 % (Student's t).
double stated_error(const ErrorParts& parts);

/// A value's errors, and how much of them it can bear.
struct Demand {
  ErrorParts errors;
  double allowed;
};

/// The cheapest step towards meeting the demands. It is the same workload if they are met, or can't
/// be.
Workload next_workload(const Workload& done, std::vector<Demand> demands);

} // namespace gluonscan
