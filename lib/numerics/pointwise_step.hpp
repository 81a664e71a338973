#pragma once

#include "numerics/polynomial.hpp"
#include "numerics/stage_solvers.hpp"

namespace gluonscan {

/// A Radau IIA step of  dy/dshare = -decay y + source  for unknowns that don't couple their nodes.
/// The decay and the source are functions of the stage and the node.
class PointwiseStep {
public:
  PointwiseStep(const RadauScheme& scheme, size_t nodes)
      : scheme_(scheme), nodes_(nodes), row_(round_up_to_lanes(nodes)),
        decay_(scheme.stages * row_), values_(scheme.stages * row_) {}

  /// It holds for all the steps that follow.
  template <class Decay> void set_decay(const Decay& decay) {
    for (size_t stage = 0; stage < scheme_.stages; ++stage) {
      for (size_t node = 0; node < nodes_; ++node) {
        decay_.set(stage * row_ + node, decay(stage, node));
      }
    }
  }

  /// Takes y to the step's end.
  template <class Source> void take(std::span<Complex> y, const Source& source) {
    for (size_t stage = 0; stage < scheme_.stages; ++stage) {
      for (size_t node = 0; node < nodes_; ++node) {
        values_.set(stage * row_ + node, scheme_.row_sums[stage] * y[node] + source(stage, node));
      }
    }
    solve_pointwise(scheme_.derivative, scheme_.stages, row_, decay_, values_);
    for (size_t node = 0; node < nodes_; ++node) {
      y[node] = value(scheme_.stages - 1, node);
    }
  }

  /// y at a stage of the last step. A source may still read it at its own stage and node.
  Complex value(size_t stage, size_t node) const { return values_[stage * row_ + node]; }

private:
  const RadauScheme& scheme_;
  size_t nodes_;
  size_t row_;
  SplitArray decay_; ///< these by stage, then node
  SplitArray values_;
};

} // namespace gluonscan
