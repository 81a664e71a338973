#pragma once

#include "numerics/log_grid.hpp"

namespace gluonscan {

/// The grid of the backward amplitude, whose unknown is constant left of the first node. The
/// medium's end and its jumps send out waves exp(i xi/4t), which the grid absorbs where it can no
/// longer carry them.
class WaveGrid {
public:
  WaveGrid(double least, double largest, NodeDensity density, size_t half_width);

  size_t size() const { return xi_.size(); }
  const std::vector<double>& xi() const { return xi_; }
  size_t half_width() const { return half_width_; }
  /// The nodes in an e-fold of xi.
  double density(double xi) const { return density_.slope(std::log(xi)); }

  /// The weight of a neighbour in -4i (phi_uu + phi_u)/xi and its absorber: equation (A8).
  Complex kinetic(size_t node, size_t neighbour) const {
    return kinetic_[node * 2 * half_width_ + neighbour + half_width_];
  }

  /// A node's part in the interpolated value, and in its derivative with respect to u = ln(xi).
  struct Weight {
    size_t node;
    double value;
    double slope;
  };
  static constexpr size_t most_weights = 24;
  /// Returns the start of `room` that it has filled.
  std::span<Weight> interpolation(double xi, std::span<Weight, most_weights> room) const;

private:
  NodeDensity density_;
  size_t half_width_;
  double first_position_;
  std::vector<double> xi_;
  std::vector<Complex> kinetic_;
  std::vector<double> lagrange_factors_; ///< one over the denominator of each Lagrange polynomial
};

} // namespace gluonscan
