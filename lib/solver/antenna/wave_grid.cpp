#include "solver/antenna/wave_grid.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace gluonscan {
namespace {

/// The weight of the highest difference in (A8). With less, a part of a wave comes back to the
/// origin. With more, the wave is cut before it has turned often enough to cancel.
constexpr double absorber = 64;

} // namespace

WaveGrid::WaveGrid(double least, double largest, NodeDensity density, size_t half_width)
    : density_(density), half_width_(half_width),
      first_position_(std::floor(density.position(std::log(least)))),
      lagrange_factors_(2 * half_width + 2, 1) {
  const size_t width = 2 * half_width + 1;
  // Interpolation at `largest` stays clear of the last nodes, which have no stencil.
  const size_t nodes = count_up(density.position(std::log(largest)) - first_position_) + width + 1;
  std::vector<double> offsets(width);
  std::iota(offsets.begin(), offsets.end(), -to_real(half_width));
  const std::vector<double> first = derivative_weights(offsets, 0, 1);
  const std::vector<double> second = derivative_weights(offsets, 0, 2);

  kinetic_.resize(nodes * width);
  for (size_t node = 0; node < nodes; ++node) {
    const double u = density.inverse(first_position_ + to_real(node));
    xi_.push_back(std::exp(u));
    if (node + half_width >= nodes) { // So large a dipole keeps its size.
      continue;
    }
    const double slope = density.slope(u);
    const double drift = slope + density.curvature(u);
    // The binomial coefficients of (-delta^2/4)^half_width. They act where the waves are.
    double highest =
        absorber * std::pow(-0.25, to_real(half_width)) * slope * (slope - density.base);
    for (size_t i = 0; i < width; ++i) {
      const size_t place = std::max(i, half_width - std::min(node, half_width));
      kinetic_[node * width + place] +=
          4 / xi_.back() * Complex(highest, -(square(slope) * second[i] + drift * first[i]));
      highest *= -to_real(width - 1 - i) / to_real(i + 1);
    }
  }
  for (size_t i = 0; i < lagrange_factors_.size(); ++i) {
    for (size_t j = 0; j < lagrange_factors_.size(); ++j) {
      lagrange_factors_[i] /= i == j ? 1 : to_real(i) - to_real(j);
    }
  }
}

std::span<WaveGrid::Weight> WaveGrid::interpolation(double xi,
                                                    std::span<Weight, most_weights> room) const {
  // Each Lagrange polynomial is a product over the nodes left of its own, times one over those
  // right of it. Both are built up with their derivatives.
  struct Product {
    double value = 1;
    double slope = 0;

    Product times(double factor) const { return {value * factor, slope * factor + value}; }
  };
  const size_t count = lagrange_factors_.size();
  const double u = std::log(std::max(xi, 1e-300));
  const double index = density_.position(u) - first_position_;
  const double first = std::floor(index) - to_real(half_width_);
  const double nodes_per_u = density_.slope(u);
  std::array<Product, most_weights> right;
  for (size_t i = count - 1; i > 0; --i) {
    right[i - 1] = right[i].times(index - first - to_real(i));
  }
  Product left;
  for (size_t i = 0; i < count; ++i) {
    room[i] = {static_cast<size_t>(std::max(first + to_real(i), 0.0)),
               lagrange_factors_[i] * left.value * right[i].value,
               lagrange_factors_[i] * nodes_per_u *
                   (left.slope * right[i].value + left.value * right[i].slope)};
    left = left.times(index - first - to_real(i));
  }
  return room.first(count);
}

} // namespace gluonscan
