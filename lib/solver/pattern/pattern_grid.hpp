#pragma once

#include "physics/medium.hpp"
#include "solver/estimate.hpp"

#include <span>

namespace gluonscan {

/// One level of refinement of the pattern.
struct PatternLevel {
  double accuracy;      ///< what it typically achieves, and the least error that it may claim
  size_t degree;        ///< of the elements
  double element_phase; ///< radians of the shortest wave in an element
  size_t stages;        ///< of the Radau scheme
  double step_phase;    ///< radians of the fastest oscillation in a step
  double step;          ///< in the logarithm of the time to the medium's end, or to a jump
};

/// From coarse to fine.
std::span<const PatternLevel> pattern_levels();

/// What one solve must serve.
struct PatternRange {
  double opening; ///< K
  double reach;   ///< the largest momentum relative to either leg
};

/// Where a solve has its elements, steps and harmonics.
class PatternGrid {
public:
  PatternGrid(const Medium& medium, Order order, const PatternLevel& level, PatternRange range);

  const PatternLevel& level() const { return level_; }
  const std::vector<double>& edges() const { return edges_; }
  /// The ends of the steps, from 0 to the medium's end. Every break of the profile is among them.
  const std::vector<double>& times() const { return times_; }
  size_t steps() const { return times_.size() - 1; }
  /// After so many steps, nothing is left of the legs' colour coherence.
  size_t coherent_steps() const { return coherent_steps_; }
  /// The orders |n| from 0 on that the second leg meets.
  size_t harmonics() const { return harmonics_; }
  /// The centrifugal barrier keeps this harmonic out of the elements before this one.
  size_t first_element(size_t harmonic) const;
  /// It is 1 wherever a gluon of the range can be, and falls smoothly to 0 at the last edge.
  double window(double r) const;

  /// Whether its solve would take more than about a minute, or 200 MB.
  bool is_too_large() const;

private:
  bool is_behind_barrier(size_t harmonic, double r) const;

  PatternLevel level_;
  double wave_number_;
  std::vector<double> times_;
  size_t coherent_steps_;
  double window_middle_;
  double window_width_;
  std::vector<double> edges_;
  size_t harmonics_ = 2;
};

/// No grid is made for a larger momentum than this, in units of one over the root of the medium's
/// end. Its lists alone would be too long.
inline constexpr double largest_pattern_reach = 100;

} // namespace gluonscan
