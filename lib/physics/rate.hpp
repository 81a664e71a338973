#pragma once

#include "numerics/basics.hpp"

#include <memory>

namespace gluonscan {

/// A collision term and its derivative with respect to the logarithm of the squared dipole size.
struct Collision {
  double value = 0;
  double log_slope = 0;
};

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
};

/// 1 - b K1(b), from the Yukawa potential of arXiv:2002.01517. Its strength is n0 L.
std::shared_ptr<const Rate> yukawa_rate();

/// K0(b) + ln(b/2) + gamma_E, from Aurenche, Gelis and Zaraket (hep-ph/0204146). Its strength is
/// 2 alpha_s Nc T L.
std::shared_ptr<const Rate> htl_rate();

/// b^2/4. Its strength is qhat L/mu^2.
std::shared_ptr<const Rate> harmonic_rate();

} // namespace gluonscan
