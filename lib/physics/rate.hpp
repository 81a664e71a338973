#pragma once

#include "numerics/basics.hpp"

#include <memory>

namespace gluonscan {

/// A collision term and its derivative with respect to the logarithm of the squared dipole size.
struct Collision {
  double value = 0;
  double log_slope = 0;
};

/// The angular moments of a collision rate in momentum space (arXiv:2002.01517, section 3.2.1).
struct Moments {
  double scattering; ///< V1, which for HTL diverges as 1/|p^2 - l^2|
  double emission;   ///< V1 - (p/l) V2, the initial g, which for HTL jumps at p = l
};

/// The moments for a strength and a squared screening mass, at l^2 and p^2 = l^2 + transfer.
using MomentumForm = Moments (*)(double strength, double m2, double l2, double transfer);

/// The shape of v = n L sigma(b)/2, with the dipole size b in units of the screening length.
class Rate {
public:
  Rate() = default;
  Rate(const Rate&) = delete;
  Rate& operator=(const Rate&) = delete;
  virtual ~Rate() = default;

  virtual Collision at(double b2) const = 0;
  /// The limit at large b: the total collision rate, which may be infinite.
  virtual double saturation() const { return infinity; }
  /// Below this b^2 the shape is b^2 (c1 + c2 ln b^2), with corrections of higher order in b^2.
  virtual double short_distance() const { return 1; }
  /// Whether the shape is exactly b^2/4.
  virtual bool is_harmonic() const { return false; }
  /// Null, unless the moments are known in closed form.
  virtual MomentumForm momentum_form() const { return nullptr; }
};

/// The one instance of a shape that has no parameters.
template <class Shape> std::shared_ptr<const Rate> shared_rate() {
  static const auto rate = std::make_shared<const Shape>();
  return rate;
}

/// b^2/4. Its strength is qhat L/mu^2.
std::shared_ptr<const Rate> harmonic_rate();

} // namespace gluonscan
