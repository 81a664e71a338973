#pragma once

#include "solver/error_policy.hpp"

#include <span>
#include <vector>

namespace gluonscan {

/// One value of a discretised solution.
struct Reading {
  /// The real part is the result. An imaginary part, if the solver has one, carries an error of the
  /// same origin, and so shows where two real parts agree by accident.
  Complex value;
  /// A bound on what the discretisation leaves out, which no comparison of two levels would show.
  double omitted = 0;
  /// The tolerance refers to no less than this.
  double least_size = 0;
};

/// A discretised solution, as a function of the probe: a momentum or a time.
using Curve = std::function<Reading(double probe)>;

/// The curve without a medium.
inline Reading zero_curve(double /*probe*/) { return {}; }

/// Ever finer discretisations of one problem.
struct Hierarchy {
  /// The relative error that each level was tuned for.
  std::vector<double> accuracies;
  /// Solves at a level. The curve must serve `probes`, and `neighbourhood` times as far each way.
  std::function<Curve(size_t level, std::span<const double> probes)> solve;
  ErrorPolicy policy;
  /// The tolerance refers to no less than this.
  double least_size = 0;
};

/// Refines until two successive levels agree within the tolerance. Each probe stops on its own, so
/// that its value doesn't hang on how hard the others are.
std::vector<Estimate> refine(const Hierarchy& hierarchy, std::span<const double> probes,
                             double tolerance);

} // namespace gluonscan
