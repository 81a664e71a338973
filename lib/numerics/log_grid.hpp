#pragma once

#include "numerics/polynomial.hpp"

#include <array>
#include <vector>

namespace gluonscan {

/// The density of nodes in u = ln(xi): uniform, with a smooth plateau of extra nodes.
struct NodeDensity {
  double base;
  double extra = 0;
  double extra_from = 0;
  double extra_to = 0;

  /// The number of nodes up to u, from a fixed origin.
  double position(double u) const;
  double slope(double u) const;
  double curvature(double u) const;
  double inverse(double position) const;
};

/// Finite-difference weights at one node, for the nodes from -half_width to half_width around it.
struct Stencil {
  std::vector<double> first;  ///< d/du
  std::vector<double> upwind; ///< d/du, biased to the left, which damps what the grid can't carry
  std::vector<double> second; ///< d^2/du^2
};

/// Nodes in xi on a logarithmic scale. They don't move when the range changes.
class LogGrid {
public:
  LogGrid(double xi_min, double xi_max, NodeDensity density, size_t half_width);

  size_t size() const { return u_.size(); }
  size_t half_width() const { return half_width_; }
  const std::vector<double>& u() const { return u_; }
  const std::vector<double>& xi() const { return xi_; }
  /// The place of u in units of nodes, 0 at the first.
  double index_of(double u) const { return density_.position(u) - first_position_; }
  double u_at(double index) const { return density_.inverse(first_position_ + index); }

  /// Left of the grid the function continues in proportion to xi. At the right end the stencils
  /// narrow and look left only, so that nothing flows in.
  void stencil(size_t node, Stencil& weights) const;

  /// Nodes that interpolation takes on each side.
  size_t interpolation_reach() const { return half_width_ + 3; }

private:
  NodeDensity density_;
  size_t half_width_;
  double first_position_;
  std::vector<double> u_;
  std::vector<double> xi_;
};

/// Interpolates values on a LogGrid. Left of the grid they continue as a parabola in u, which is
/// the form of the spectra's short-distance logarithms.
class GridFunction {
public:
  GridFunction(const LogGrid& grid, std::span<const Complex> values);

  Complex operator()(double u) const;

private:
  Complex parabola(double u) const;

  const LogGrid* grid_;
  std::array<double, 2> parabola_nodes_{};
  std::array<Complex, 3> parabola_differences_{};
  std::vector<double> real_; ///< with room for the reach of the interpolation on both sides
  std::vector<double> imag_;
};

} // namespace gluonscan
