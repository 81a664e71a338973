#include "raa/dead_cones.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// The polynomial is in this power of the angle. For charm and bottom on a hydro path it converges
/// faster than in the root or the logarithm. There, over a range of width w in that power, each
/// node gains a factor 1 + 1/w, and a single node leaves the second number.
constexpr double angle_power = 0.25;
constexpr double error_of_one_node = 0.4;
/// Closer ends are one angle, as far as any tolerance can tell.
constexpr double least_width = 1e-9;

double stretched(double angle) { return std::pow(angle, angle_power); }

double width_of(const ConeRange& range) {
  return range.largest > 0 ? stretched(range.largest) - stretched(range.least) : 0;
}

} // namespace

void ConeRange::include(double angle) {
  has_light = has_light || angle == 0;
  least = angle > 0 ? std::min(least, angle) : least;
  largest = std::max(largest, angle);
}

size_t ConeRange::count_for(double accuracy) const {
  const double gain = std::log1p(1 / std::max(width_of(*this), least_width));
  return 1 + std::max<size_t>(1, count_up(std::log(error_of_one_node / accuracy) / gain));
}

DeadCones::DeadCones(const ConeRange& range, size_t count) : has_light_(range.has_light) {
  const double width = width_of(range);
  nodes_ = chebyshev_nodes(range.largest == 0 ? 0 : width < least_width ? 1 : count);
  for (double& node : nodes_) {
    node = stretched(range.least) + width * node;
  }
}

std::vector<double> DeadCones::angles() const {
  std::vector<double> found(nodes_.size() + (has_light_ ? 1 : 0));
  std::ranges::transform(nodes_, found.begin(),
                         [](double node) { return std::pow(node, 1 / angle_power); });
  return found;
}

std::vector<double> DeadCones::weights(double angle) const {
  std::vector<double> found = angle > 0 ? derivative_weights(nodes_, stretched(angle), 0)
                                        : std::vector<double>(nodes_.size());
  if (has_light_) {
    found.push_back(angle > 0 ? 0 : 1);
  }
  return found;
}

std::vector<double> DeadCones::rougher_weights(double angle) const {
  std::vector<double> found = weights(angle);
  const size_t count = nodes_.size();
  for (size_t i = 0; angle > 0 && count > 1 && i < count; ++i) {
    const double turn = pi * (to_real(i) + 0.5) / to_real(count);
    found[i] += 2 / to_real(count) * std::cos(to_real(count - 1) * turn);
  }
  return found;
}

} // namespace gluonscan
