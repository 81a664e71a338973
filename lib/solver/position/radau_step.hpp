#pragma once

#include "numerics/pointwise_step.hpp"
#include "numerics/stage_band.hpp"
#include "solver/position/equations.hpp"

namespace gluonscan {

/// The time s at a share of a step, measured in ln(s). It lies after `from` and not after `to`, so
/// that it never falls on the wrong side of a jump in the medium.
inline double time_in_step(double from, double to, double share) {
  const double s = from * std::exp(std::log(to / from) * share);
  return share >= 1 ? to : std::clamp(s, std::nextafter(from, to), to);
}

/// Solves the equations over one step by Radau IIA collocation. They are triangular, so a takes one
/// banded solve for all its stages, and then g and d take a small solve at each node.
class RadauStep {
public:
  RadauStep(EmissionEquations& equations, size_t stages);

  void take(double from, double to, std::span<Complex> state);

  /// The medium at a stage of the last step.
  const Instant& instant(size_t stage) const { return instants_[stage]; }
  /// a at a stage of the last step.
  Complex amplitude(size_t stage, size_t node) const {
    return equations_.is_gaussian() ? gaussians_[node * scheme_.stages + stage]
                                    : band_.solution(node, stage);
  }
  /// E + g at a stage of the last step.
  Complex vacuum_plus_g(size_t stage, size_t node) const { return sums_[stage * nodes_ + node]; }
  /// It has the decay of g in the last step, which d and its massive kin share.
  PointwiseStep& pointwise() { return pointwise_; }

private:
  void solve_amplitude(std::span<const Complex> a);
  void solve_gaussian(Complex start);
  void solve_g(std::span<Complex> g);
  Complex feed_of_g(size_t stage, size_t node) const;

  EmissionEquations& equations_;
  const RadauScheme& scheme_;
  size_t nodes_;

  std::vector<Instant> instants_;  ///< by stage
  std::vector<Complex> widths_;    ///< of a Gaussian amplitude
  std::vector<Complex> gaussians_; ///< its a, by node and then stage

  StageBand band_;
  PointwiseStep pointwise_;
  PointwiseStep newton_;      ///< for the width of a Gaussian
  std::vector<Complex> sums_; ///< E + g, by stage and then node
};

} // namespace gluonscan
