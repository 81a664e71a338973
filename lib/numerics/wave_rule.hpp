#pragma once

#include "numerics/polynomial.hpp"

namespace gluonscan {

/// Integrals of the polynomial through a function's values at the Gauss nodes on [0, 1].
class WaveRule {
public:
  static constexpr size_t most_points = 16;

  /// From 2 points on. Each is made once, for all threads.
  static const WaveRule& with_points(size_t points);

  size_t size() const { return gauss_.nodes.size(); }
  const Quadrature& gauss() const { return gauss_; }
  /// From 0 to a node.
  double up_to(size_t node, std::span<const double> values) const;
  /// Filon's rule: the integral from 0 to 1 times exp(i phase x) is Gauss's sum with these factors
  /// at the nodes. It is exact for any phase, by the wave's Legendre series (DLMF 10.60.7).
  void wave_factors(double phase, std::span<Complex> factors) const;
  /// That integral.
  Complex with_wave(double phase, std::span<const Complex> values) const;

private:
  explicit WaveRule(size_t points);

  const Quadrature& gauss_;
  std::vector<double> partial_;  ///< the weights of `up_to`, by its node
  std::vector<double> legendre_; ///< (2l + 1) P_l, by node and then l
};

} // namespace gluonscan
