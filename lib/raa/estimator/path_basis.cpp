#include "raa/estimator/path_basis.hpp"

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

/// The basis holds the size to the powers 1 to 6; each shape times the size to the powers 0 to 2;
/// and each product of two of the first four shapes times the size to the powers 0 and 1. More
/// gained nothing in smooth and lumpy media.
constexpr size_t size_powers = 6;
constexpr size_t powers_with_a_shape = 3;
constexpr size_t paired_shapes = 4;
constexpr size_t powers_with_a_pair = 2;
static_assert(PathBasis::size == size_powers + (moment_count - 1) * powers_with_a_shape +
                                     paired_shapes * (paired_shapes + 1) / 2 * powers_with_a_pair);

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

PathBasis::PathBasis(std::span<const PathMoments> paths) {
  Square products{};
  for (const PathMoments& moments : paths) {
    for (size_t i = 0; i < moment_count * moment_count; ++i) {
      products[i / moment_count][i % moment_count] +=
          moments[i / moment_count] * moments[i % moment_count] / to_real(paths.size());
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
  // 1 - R saturates for long paths, and so do these coordinates.
  const double saturation = 2 / (1 + std::abs(dot(axes_[0], moments)));
  PathMoments coordinates{};
  for (size_t i = 0; i < moment_count; ++i) {
    coordinates[i] = saturation * dot(axes_[i], moments);
  }
  Values values{};
  size_t filled = 0;
  const auto add_with_powers = [&](double term, size_t powers) {
    for (size_t power = 0; power < powers; ++power, term *= coordinates[0]) {
      values[filled++] = term;
    }
  };
  add_with_powers(coordinates[0], size_powers);
  for (size_t i = 1; i < moment_count; ++i) {
    add_with_powers(coordinates[i], powers_with_a_shape);
    for (size_t j = 1; j <= i && i <= paired_shapes; ++j) {
      add_with_powers(coordinates[i] * coordinates[j], powers_with_a_pair);
    }
  }
  return values;
}

/// Half of it is even, and half goes by the leverage in a fit to the paths.
PathImportance::PathImportance(const PathBasis& basis, std::span<const PathMoments> paths,
                               double share_in_medium)
    : fit_(PathBasis::size, 0, basis_ridge), even_(0.5 / share_in_medium) {
  for (const PathMoments& moments : paths) {
    fit_.add(basis(moments), {});
  }
  per_leverage_ = even_ * to_real(paths.size()) / PathBasis::size;
}

double PathImportance::operator()(const PathBasis::Values& values) const {
  const double leverage = fit_.leverage(values);
  return even_ + per_leverage_ * leverage / (1 + leverage); // as if it had been among them
}

} // namespace gluonscan
