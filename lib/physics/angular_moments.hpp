#pragma once

#include "physics/medium.hpp"

namespace gluonscan {

/// The angular moments V1 and V2 of the collision rate (arXiv:2002.01517, sections 3.2.1, 4.1 and
/// 4.2), for momenta l and p in units of sqrt(2 omega/L). They are weights of dp^2: each includes
/// the factor n L/2 of the evolution equations, and the 1/4pi of p dp/2pi.
class AngularMoments {
public:
  using Values = Moments;

  /// Whether the moments of this rate are known.
  static bool known(const Rate& rate);

  explicit AngularMoments(const Medium& medium);

  /// At p^2 = l2 + transfer. The difference is the argument, since the moments peak where it is
  /// small. For HTL it must not be zero.
  Values at(double l2, double transfer) const;
  /// Screening shapes the moments over this range of p^2 around l2.
  double width(double l2) const;

private:
  MomentumForm form_;
  double strength_;
  double screening2_; ///< 1/x
};

} // namespace gluonscan
