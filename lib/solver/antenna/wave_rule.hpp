#pragma once

#include "numerics/polynomial.hpp"

namespace gluonscan {

/// Integrals of the polynomial through a function's values at the Gauss nodes on [0, 1].
class WaveRule {
public:
  /// Each is made once, for all threads.
  static const WaveRule& with_points(size_t points);

  size_t size() const { return gauss_.nodes.size(); }
  const Quadrature& gauss() const { return gauss_; }
  /// From 0 to a node.
  double up_to(size_t node, std::span<const double> values) const;
  /// From 0 to 1, times exp(i phase x). It is exact for any phase: equation (A10).
  Complex with_wave(double phase, std::span<const Complex> values) const;

private:
  explicit WaveRule(size_t points);

  const Quadrature& gauss_;
  std::vector<double> partial_;  ///< the weights of `up_to`, by its node
  std::vector<double> legendre_; ///< those of each Legendre coefficient
};

} // namespace gluonscan
