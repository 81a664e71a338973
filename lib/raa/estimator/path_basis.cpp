#include "raa/estimator/path_basis.hpp"

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

/// The coordinates of the shape whose products are monomials too.
constexpr size_t paired_shapes = 4;
static_assert(PathBasis::monomials == moment_count + paired_shapes * (paired_shapes + 1) / 2);

/// The knots of the splines are even up to this size, which few paths pass. The last interval goes
/// on beyond it.
constexpr double last_knot = 1.5;
constexpr size_t intervals = PathBasis::splines - 3;
constexpr double knot_spacing = last_knot / intervals;

/// In fm: this keeps the moment that stresses early times finite for a medium that starts at once.
constexpr double earliest_time = 0.3;

using Square = std::array<PathMoments, moment_count>;

double dot(const PathMoments& a, const PathMoments& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// The eigenvectors of a positive matrix, from the largest eigenvalue down, by simultaneous
/// iteration. They need only be orthogonal and roughly right, and the same on every machine.
Square principal_axes(Square matrix) {
  constexpr int iterations = 30;
  Square axes{};
  for (size_t i = 0; i < moment_count; ++i) {
    axes[i][i] = 1;
    matrix[i][i] *= 1 + 1e-10; // It keeps its full rank, even if all the paths are alike.
  }
  for (int iteration = 0; iteration < iterations; ++iteration) {
    for (size_t i = 0; i < moment_count; ++i) {
      PathMoments next{};
      std::transform(matrix.begin(), matrix.end(), next.begin(),
                     [&](const PathMoments& row) { return dot(row, axes[i]); });
      for (size_t earlier = 0; earlier < i; ++earlier) {
        const double overlap = dot(next, axes[earlier]);
        for (size_t j = 0; j < moment_count; ++j) {
          next[j] -= overlap * axes[earlier][j];
        }
      }
      const double norm = std::sqrt(dot(next, next));
      std::transform(next.begin(), next.end(), axes[i].begin(), [&](double x) { return x / norm; });
    }
  }
  return axes;
}

} // namespace

PathMoments moments_of(const Trace& trace) {
  PathMoments moments{};
  const std::vector<Trace::Row>& rows = trace.rows;
  for (size_t row = 0; row < rows.size(); ++row) {
    const auto [t, temperature, flow] = rows[row];
    const double dt =
        (rows[std::min(row + 1, rows.size() - 1)].time - rows[row > 0 ? row - 1 : 0].time) / 2;
    const double scatterings = temperature * flow;
    const double qhat = scatterings * square(temperature);
    const double soft_rate = std::sqrt(qhat);
    const PathMoments integrands{
        qhat * t,        qhat,        qhat * t * t,     qhat / (t + earliest_time), soft_rate,
        scatterings * t, scatterings, soft_rate * t * t};
    for (size_t i = 0; i < moment_count; ++i) {
      moments[i] += dt * integrands[i];
    }
  }
  for (double& moment : moments) {
    moment = std::sqrt(moment);
  }
  return moments;
}

PathBasis::PathBasis(std::span<const WeightedPath> paths) {
  Square products{};
  double total = 0;
  for (const WeightedPath& path : paths) {
    total += path.weight;
  }
  for (const auto& [weight, moments] : paths) {
    for (size_t i = 0; i < moment_count * moment_count; ++i) {
      products[i / moment_count][i % moment_count] +=
          moments[i / moment_count] * moments[i % moment_count] * weight / total;
    }
  }
  PathMoments typical{};
  for (size_t i = 0; i < moment_count; ++i) {
    typical[i] = std::sqrt(products[i][i]);
  }
  for (size_t i = 0; i < moment_count * moment_count; ++i) {
    products[i / moment_count][i % moment_count] /=
        typical[i / moment_count] * typical[i % moment_count];
  }
  axes_ = principal_axes(products);
  for (PathMoments& axis : axes_) { // A typical path has a size of about 1.
    for (size_t j = 0; j < moment_count; ++j) {
      axis[j] /= typical[j] * std::sqrt(to_real(moment_count));
    }
  }
}

PathBasis::Values PathBasis::operator()(const PathMoments& moments) const {
  // R saturates for long paths, and so do these coordinates.
  const double extent = std::abs(dot(axes_[0], moments));
  const double saturation = 2 / (1 + extent);
  Values values{.size = saturation * extent, .first_spline = 0, .splines = {}, .shape = {1}};
  for (size_t i = 1; i < moment_count; ++i) {
    values.shape[i] = saturation * dot(axes_[i], moments);
  }
  for (size_t i = 1, filled = moment_count; i <= paired_shapes; ++i) {
    for (size_t j = 1; j <= i; ++j) {
      values.shape[filled++] = values.shape[i] * values.shape[j];
    }
  }
  values.first_spline = std::min(static_cast<size_t>(values.size / knot_spacing), intervals - 1);
  const double t = values.size / knot_spacing - to_real(values.first_spline);
  const double u = 1 - t;
  values.splines = {u * u * u / 6, 2.0 / 3 - t * t * (1 - t / 2), 2.0 / 3 - u * u * (1 - u / 2),
                    t * t * t / 6};
  return values;
}

double PathBasis::centre_of(size_t spline) { return knot_spacing * (to_real(spline) - 1); }

} // namespace gluonscan
