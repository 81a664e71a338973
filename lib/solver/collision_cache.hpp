#pragma once

#include "physics/emitter.hpp"

#include <span>

namespace gluonscan {

/// v on a grid. The strength only multiplies it, so it is computed again only when the screening
/// mass changes.
class CollisionCache {
public:
  /// The nodes are `scale` times `xi`. The first two arguments must outlive it.
  CollisionCache(const Emission& emission, std::span<const double> xi, double scale = 1)
      : emission_(emission), xi_(xi), scale_(scale), values_(xi.size()) {}

  /// By node, for a local strength of 1.
  const std::vector<Collision>& at(double screening2) {
    for (size_t node = 0; screening2 != screening2_ && node < xi_.size(); ++node) {
      values_[node] = emission_.collision(Medium::Local{1, screening2}, scale_ * xi_[node]);
    }
    screening2_ = screening2;
    return values_;
  }

private:
  const Emission& emission_;
  std::span<const double> xi_;
  double scale_;
  double screening2_ = not_a_number;
  std::vector<Collision> values_;
};

} // namespace gluonscan
