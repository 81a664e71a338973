#include "fireball/hard_collisions.hpp"

#include "errors/out_of_reach.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// The weight of a node in the trapezoid rule.
double width_at(const std::vector<double>& nodes, size_t i) {
  return (nodes[std::min(i + 1, nodes.size() - 1)] - nodes[i > 0 ? i - 1 : 0]) / 2;
}

/// An interval between two nodes, and how far into it a point lies.
struct Quantile {
  size_t index;
  double share;
};

/// Where the integral of a broken line reaches the part `u` of its whole. Both are given at the
/// nodes.
template <class Density, class Integral>
Quantile find_quantile(size_t nodes, const Density& density, const Integral& integral, double u) {
  const double wanted = u * integral(nodes - 1);
  size_t low = 0;
  for (size_t high = nodes - 1; high - low > 1;) {
    const size_t middle = (low + high) / 2;
    (integral(middle) <= wanted ? low : high) = middle;
  }
  const double inside = integral(low + 1) - integral(low);
  const double part = inside > 0 ? std::clamp((wanted - integral(low)) / inside, 0.0, 1.0) : 0;
  // The root of the quadratic, in the form that is safe where the density is level.
  const double first = density(low);
  const double last = density(low + 1);
  const double sum = first + std::sqrt(std::lerp(first * first, last * last, part));
  return {low, sum > 0 ? part * (first + last) / sum : 0};
}

} // namespace

HardCollisions::HardCollisions(const Fireball& fireball)
    : fireball_(fireball), mesh_(fireball.collision_mesh()) {
  double total = 0;
  double previous_column = 0;
  for (size_t ix = 0; ix < mesh_.xs.size(); ++ix) {
    double column = 0;
    for (size_t iy = 0; iy < mesh_.ys.size(); ++iy) {
      const double collisions = fireball.collisions({mesh_.xs[ix], mesh_.ys[iy]});
      total += width_at(mesh_.xs, ix) * width_at(mesh_.ys, iy) * collisions;
      const double density = std::sqrt(collisions);
      column += iy > 0 ? (mesh_.ys[iy] - mesh_.ys[iy - 1]) * (density + densities_.back()) / 2 : 0;
      densities_.push_back(density);
      in_columns_.push_back(column);
    }
    in_plane_.push_back(ix > 0 ? in_plane_.back() + (mesh_.xs[ix] - mesh_.xs[ix - 1]) *
                                                        (column + previous_column) / 2
                               : 0);
    previous_column = column;
  }
  if (!(in_plane_.back() > 0)) {
    throw OutOfReach("there are no hard collisions");
  }
  normalisation_ = in_plane_.back() / total;
}

HardCollisions::Sample HardCollisions::operator()(double u, double v) const {
  const size_t rows = mesh_.ys.size();
  const Quantile x = find_quantile(
      mesh_.xs.size(), [&](size_t ix) { return in_columns_[ix * rows + rows - 1]; },
      [&](size_t ix) { return in_plane_[ix]; }, u);
  const auto between_columns = [&](const std::vector<double>& values) {
    return [&](size_t iy) {
      return (1 - x.share) * values[x.index * rows + iy] +
             x.share * values[(x.index + 1) * rows + iy];
    };
  };
  const auto density = between_columns(densities_);
  const Quantile y = find_quantile(rows, density, between_columns(in_columns_), v);
  const Place place{std::lerp(mesh_.xs[x.index], mesh_.xs[x.index + 1], x.share),
                    std::lerp(mesh_.ys[y.index], mesh_.ys[y.index + 1], y.share)};
  const double linear = std::lerp(density(y.index), density(y.index + 1), y.share);
  return {place, linear > 0 ? normalisation_ * fireball_.collisions(place) / linear : 0};
}

} // namespace gluonscan
