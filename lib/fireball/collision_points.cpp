#include "fireball/collision_points.hpp"

#include <algorithm>
#include <array>

namespace gluonscan {
namespace {

/// Linear interpolation between nodes this close misses a Gaussian by under 1 % of its peak.
constexpr size_t nodes_per_deviation = 3;
/// A Gaussian is cut at five deviations, where 6e-7 of it is lost along each axis.
constexpr size_t nodes_in_reach = 5 * nodes_per_deviation;

/// Multiples of the step that reach every point's Gaussian, with an empty node at either end.
std::vector<double> axis_around(std::span<const Place> points, double Place::*coordinate,
                                double step) {
  const auto [lowest, highest] = std::ranges::minmax(points, {}, coordinate);
  const double first = std::floor(lowest.*coordinate / step) - to_real(nodes_in_reach + 1);
  const double last = std::ceil(highest.*coordinate / step) + to_real(nodes_in_reach + 1);
  std::vector<double> nodes(static_cast<size_t>(last - first) + 1);
  for (size_t i = 0; i < nodes.size(); ++i) {
    nodes[i] = (first + to_real(i)) * step;
  }
  return nodes;
}

/// A normalised Gaussian along one axis, at the nodes in its reach.
struct SampledGaussian {
  size_t first; ///< the index of the first of those nodes
  std::array<double, 2 * nodes_in_reach + 1> values{};

  SampledGaussian(const std::vector<double>& nodes, double step, double centre, double variance)
      : first(static_cast<size_t>(std::lround((centre - nodes[0]) / step)) - nodes_in_reach) {
    for (size_t i = 0; i < values.size(); ++i) {
      values[i] = std::exp(-square(nodes[first + i] - centre) / (2 * variance)) /
                  std::sqrt(2 * pi * variance);
    }
  }
};

} // namespace

FieldGrid density_of_points(std::span<const Place> points, double nucleon_width) {
  const double deviation = nucleon_width / std::numbers::sqrt2;
  const double step = deviation / nodes_per_deviation;
  // Linear interpolation adds step^2/6 to the variance, so the nodes hold that much less.
  const double variance = square(deviation) - square(step) / 6;
  const std::vector<double> xs = axis_around(points, &Place::x, step);
  const std::vector<double> ys = axis_around(points, &Place::y, step);

  std::vector<double> density(xs.size() * ys.size());
  for (const Place& point : points) {
    const SampledGaussian in_x(xs, step, point.x, variance);
    const SampledGaussian in_y(ys, step, point.y, variance);
    for (size_t i = 0; i < in_x.values.size(); ++i) {
      for (size_t j = 0; j < in_y.values.size(); ++j) {
        density[(in_x.first + i) * ys.size() + in_y.first + j] += in_x.values[i] * in_y.values[j];
      }
    }
  }
  FieldGrid::Draft draft({0}, xs, ys, false);
  for (size_t i = 0; i < density.size(); ++i) {
    draft.set(i, static_cast<float>(density[i]));
  }
  return draft.grid();
}

} // namespace gluonscan
