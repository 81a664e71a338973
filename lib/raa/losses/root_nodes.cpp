#include "raa/losses/root_nodes.hpp"

#include "numerics/polynomial.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// For charm and bottom on a hydro path, the polynomial converges faster in the fourth root of the
/// dead cone than in its square root or its logarithm. There, over a range of width w in that root,
/// each node gains a factor 1 + 1/w, and a single node leaves this error.
constexpr double error_of_one_node = 0.4;
/// Closer ends are one value, as far as any tolerance can tell.
constexpr double least_width = 1e-9;

double fourth_root(double value) { return std::sqrt(std::sqrt(value)); }

double width_of(const InverseEnergies& range) {
  return range.is_empty() ? 0 : fourth_root(range.largest) - fourth_root(range.least);
}

} // namespace

void InverseEnergies::include(double value) {
  least = value > 0 ? std::min(least, value) : least;
  largest = std::max(largest, value);
}

size_t InverseEnergies::nodes_for(double accuracy) const {
  const double gain = std::log1p(1 / std::max(width_of(*this), least_width));
  return 1 + std::max<size_t>(1, count_up(std::log(error_of_one_node / accuracy) / gain));
}

RootNodes::RootNodes(const InverseEnergies& range, size_t count) {
  const double width = width_of(range);
  roots_ = chebyshev_nodes(range.is_empty() ? 0 : width < least_width ? 1 : count);
  for (double& root : roots_) {
    root = fourth_root(range.least) + width * root;
  }
}

std::vector<double> RootNodes::values() const {
  std::vector<double> found(roots_.size());
  std::ranges::transform(roots_, found.begin(), [](double root) { return square(square(root)); });
  return found;
}

std::vector<double> RootNodes::weights(double value) const {
  return derivative_weights(roots_, fourth_root(value), 0);
}

std::vector<double> RootNodes::last_coefficient() const {
  const size_t count = roots_.size();
  std::vector<double> found(count);
  for (size_t i = 0; count > 1 && i < count; ++i) {
    const double turn = pi * (to_real(i) + 0.5) / to_real(count);
    found[i] = 2 / to_real(count) * std::cos(to_real(count - 1) * turn);
  }
  return found;
}

} // namespace gluonscan
