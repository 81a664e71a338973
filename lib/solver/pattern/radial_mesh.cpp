#include "solver/pattern/radial_mesh.hpp"

namespace gluonscan {
namespace {

/// On [0, 1]. The nodes are the zeros of x P_n - P_(n-1), whose slope is (n + 1) P_n. Newton's
/// method finds them from the extrema of the Chebyshev polynomial.
Quadrature gauss_lobatto(size_t degree) {
  const double n = to_real(degree);
  Quadrature rule;
  std::vector<double> legendre(degree + 1);
  for (size_t i = 0; i <= degree; ++i) {
    double x = -std::cos(pi * to_real(i) / n);
    for (int iteration = 0; iteration < 8; ++iteration) {
      shifted_legendre((1 + x) / 2, legendre);
      if (i % degree != 0) {
        x -= (x * legendre[degree] - legendre[degree - 1]) / ((n + 1) * legendre[degree]);
      }
    }
    rule.nodes.push_back((1 + x) / 2);
    rule.weights.push_back(1 / (n * (n + 1) * square(legendre[degree])));
  }
  return rule;
}

} // namespace

RadialMesh::RadialMesh(std::vector<double> edges, size_t degree)
    : edges_(std::move(edges)), degree_(degree), lobatto_(gauss_lobatto(degree)),
      basis_(lobatto_.nodes), r_(elements() * degree + 1), mass_(size()), centrifugal_(size()),
      stiffness_(elements() * (degree + 1) * (degree + 1)) {
  for (const double node : lobatto_.nodes) {
    slopes_.push_back(derivative_weights(lobatto_.nodes, node, 1));
  }
  for (size_t element = 0; element < elements(); ++element) {
    const double length = edges_[element + 1] - edges_[element];
    for (size_t at = 0; at <= degree; ++at) {
      const size_t node = element * degree + at;
      const double r = r_[node] =
          std::lerp(edges_[element], edges_[element + 1], lobatto_.nodes[at]);
      const double weight = length * lobatto_.weights[at];
      mass_[node] += weight * r;
      centrifugal_[node] += node > 0 ? weight / r : 0;
      size_t entry = element * (degree + 1) * (degree + 1);
      for (const double left : slopes_[at]) {
        for (const double right : slopes_[at]) {
          stiffness_[entry++] += weight * r * left * right / square(length);
        }
      }
    }
  }
}

std::vector<double> RadialMesh::weighted_slope(std::span<const double> values) const {
  std::vector<double> found(size());
  for (size_t first = 0; first + 1 < size(); first += degree_) {
    for (size_t at = 0; at <= degree_; ++at) {
      double slope = 0;
      for (size_t i = 0; i <= degree_; ++i) {
        slope += slopes_[at][i] * values[first + i];
      }
      found[first + at] += lobatto_.weights[at] * slope;
    }
  }
  return found;
}

void RadialMesh::basis_at(size_t element, double r, std::span<double> values,
                          std::span<double> slopes) const {
  const double length = edges_[element + 1] - edges_[element];
  basis_.evaluate((r - edges_[element]) / length, values.first(degree_ + 1));
  for (size_t i = 0; i <= degree_; ++i) {
    slopes[i] = 0;
    for (size_t at = 0; at <= degree_; ++at) {
      slopes[i] += values[at] * slopes_[at][i] / length;
    }
  }
}

} // namespace gluonscan
