#pragma once

#include "physics/emitter.hpp"

namespace gluonscan {

/// C_F. arXiv:2002.01517 misprints it as 4/9 for three colours.
constexpr double quark_casimir(double colours) { return (colours * colours - 1) / (2 * colours); }

enum class Channel { quark_to_gluon_quark, gluon_to_gluons, gluon_to_quarks };

/// A parent that gives the fraction z to its first daughter (arXiv:1006.2379).
struct Splitting {
  Channel channel;
  double z;
  double colours;

  /// P(z): for one flavour, and without a factor for identical gluons.
  double probability() const;
  /// F(z), the factor of a heavy quark's helicity flip (docs/masses.md). It is 0 without a quark.
  double flip_factor() const;
  std::vector<Dipole> dipoles() const;
  /// Those of w, equation (S1) of docs/splitting_angles.md: each daughter broadens by itself.
  std::vector<Dipole> daughters() const;
  /// (1 - z) m1^2 + z m2^2 - z (1 - z) m_parent^2
  double mass2(double gluon_mass2, double quark_mass2) const;
};

} // namespace gluonscan
