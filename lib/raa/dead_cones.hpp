#pragma once

#include "numerics/polynomial.hpp"

namespace gluonscan {

/// The angle m/E of the dead cone, for a parton of momentum p at mid-rapidity.
inline double dead_cone(double mass, double p) { return mass / std::hypot(p, mass); }

/// The dead cones that a set of partons has.
struct ConeRange {
  bool has_light = false; ///< partons without one
  double least = infinity;
  double largest = 0; ///< 0 without a heavy parton

  void include(double angle);
  /// How many of the heavy angles bring their R to about this relative accuracy.
  size_t count_for(double accuracy) const;
};

/// A heavy quark's spectrum depends on its momentum through the dead cone alone, and smoothly. So
/// it is solved at a few angles, and is a polynomial between them (docs/raa.md).
class DeadCones {
public:
  /// The angles are `count` Chebyshev nodes, or fewer if the range has no width, and then 0 for the
  /// light partons.
  DeadCones(const ConeRange& range, size_t count);

  std::vector<double> angles() const;
  /// The weights of those angles in the value at another.
  std::vector<double> weights(double angle) const;
  /// The same with the polynomial moved by its last Chebyshev coefficient, which bounds its error.
  std::vector<double> rougher_weights(double angle) const;

private:
  bool has_light_;
  std::vector<double> nodes_; ///< in the power of the angle that the polynomial takes
};

} // namespace gluonscan
