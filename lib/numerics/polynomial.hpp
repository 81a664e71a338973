#pragma once

#include "numerics/basics.hpp"

#include <span>
#include <vector>

namespace gluonscan {

/// Weights that turn values at `nodes` into the derivative, of the given order, of their
/// interpolating polynomial at x. Order 0 interpolates.
std::vector<double> derivative_weights(std::span<const double> nodes, double x, size_t order);

/// Lagrange interpolation through fixed nodes, in barycentric form.
class LagrangeBasis {
public:
  explicit LagrangeBasis(std::vector<double> nodes);

  /// Writes the value of each basis polynomial at x.
  void evaluate(double x, std::span<double> values) const;
  const std::vector<double>& nodes() const { return nodes_; }
  size_t size() const { return nodes_.size(); }

private:
  std::vector<double> nodes_;
  std::vector<double> weights_;
};

struct Quadrature {
  std::vector<double> nodes;
  std::vector<double> weights;
};

inline constexpr size_t max_gauss_points = 24;

/// The Gauss-Legendre rule on [0, 1].
const Quadrature& gauss_legendre(size_t points);

/// Writes P_l(2 share - 1), for each l from 0. There are at most `max_gauss_points` values.
void shifted_legendre(double share, std::span<double> values);

/// The zeros of the Chebyshev polynomial of that degree, rising, on [0, 1].
std::vector<double> chebyshev_nodes(size_t points);

/// Radau IIA collocation on [0, 1]: L-stable, of order 2 stages - 1. With Y the stage values, a
/// step of y' = f solves  sum_j derivative[i][j] (Y_j - y_start) = step f(nodes[i], Y_i),
/// and the last stage is the result.
struct RadauScheme {
  size_t stages;
  std::vector<double> nodes;
  std::vector<double> weights;
  std::vector<double> derivative; ///< stages x stages, by rows
  std::vector<double> row_sums;   ///< of `derivative`: the weight of y_start
  LagrangeBasis dense_output;     ///< through 0 and the nodes
};

inline constexpr size_t max_radau_stages = 12;

const RadauScheme& radau_scheme(size_t stages);

} // namespace gluonscan
