#pragma once

#include "numerics/polynomial.hpp"

namespace gluonscan {

/// Spectral elements in the dipole size r, from the origin outwards. A function is a polynomial in
/// each element, and is known by its values at the Gauss-Lobatto nodes, which also do the
/// integrals. The node `degree() * e` is shared by the elements e - 1 and e.
class RadialMesh {
public:
  static constexpr size_t most_degree = 16;

  /// `edges` rise from 0.
  RadialMesh(std::vector<double> edges, size_t degree);

  size_t degree() const { return degree_; }
  size_t elements() const { return edges_.size() - 1; }
  size_t size() const { return r_.size(); }
  const std::vector<double>& edges() const { return edges_; }
  const std::vector<double>& r() const { return r_; }
  /// The weights of the integral over r dr.
  const std::vector<double>& mass() const { return mass_; }
  /// Those of the integral over dr/r, for a function that vanishes at the origin.
  const std::vector<double>& centrifugal() const { return centrifugal_; }
  /// The integral of r times the slopes of two of an element's basis functions.
  double stiffness(size_t element, size_t i, size_t j) const {
    return stiffness_[(element * (degree_ + 1) + i) * (degree_ + 1) + j];
  }

  /// The integral over dr of each basis function times the slope of this function.
  std::vector<double> weighted_slope(std::span<const double> values) const;

  /// Writes the value and the slope of each of an element's basis functions.
  void basis_at(size_t element, double r, std::span<double> values, std::span<double> slopes) const;

private:
  std::vector<double> edges_;
  size_t degree_;
  Quadrature lobatto_;
  LagrangeBasis basis_;
  std::vector<std::vector<double>> slopes_; ///< on [0, 1], by node and then basis function
  std::vector<double> r_;
  std::vector<double> mass_;
  std::vector<double> centrifugal_;
  std::vector<double> stiffness_;
};

} // namespace gluonscan
