#pragma once

#include "solver/estimate.hpp"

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

/// A family of ever finer discretisations of one problem.
struct Ladder {
  /// The least relative error that each level may claim.
  std::vector<double> accuracies;
  /// Solves at a level. The curve must serve `probes`, and `neighbourhood` times as far each way.
  std::function<Curve(size_t level, std::span<const double> probes)> solve;
  /// The climb starts with a level that is this much more accurate than the tolerance.
  double margin = 10;
  /// Nor does it start below this level, which it compares with the one before.
  size_t least_level = 1;
  /// A level is never taken to gain more than this on the one before.
  double largest_gain = 30;
  /// The share of a complex value that rounding spoils, however small its real part.
  double noise = 3e-11;
  /// If not, a curve need serve its probes alone, and a value's size is its own.
  bool has_neighbours = true;
  /// The tolerance refers to no less than this.
  double least_size = 0;
};

/// A curve's local size, to which the tolerance refers, is its largest within this factor.
inline constexpr double neighbourhood = 1.2;

/// Climbs the ladder until two successive levels agree within the tolerance. Each probe stops on
/// its own, so that its value doesn't hang on how hard the others are.
std::vector<Estimate> refine(const Ladder& ladder, std::span<const double> probes,
                             double tolerance);

} // namespace gluonscan
