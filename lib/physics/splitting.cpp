#include "physics/splitting.hpp"

namespace gluonscan {

double Splitting::probability() const {
  const double rest = 1 - z;
  if (channel == Channel::quark_to_gluon_quark) {
    return quark_casimir(colours) * (1 + rest * rest) / z;
  }
  if (channel == Channel::gluon_to_gluons) {
    return colours * (1 + square(z * z) + square(rest * rest)) / (z * rest);
  }
  return (z * z + rest * rest) / 2;
}

double Splitting::flip_factor() const {
  if (channel == Channel::quark_to_gluon_quark) {
    return quark_casimir(colours) * z * z * z;
  }
  return channel == Channel::gluon_to_quarks ? 0.5 : 0;
}

std::vector<Dipole> Splitting::dipoles() const {
  const double quarks = quark_casimir(colours) / colours - 0.5;
  return {{channel == Channel::gluon_to_quarks ? quarks : 0.5, 1},
          {channel == Channel::quark_to_gluon_quark ? quarks : 0.5, z * z},
          {0.5, square(1 - z)}};
}

std::vector<Dipole> Splitting::daughters() const {
  const double quark = quark_casimir(colours) / colours;
  return {{channel == Channel::gluon_to_quarks ? quark : 1, square(1 - z)},
          {channel == Channel::gluon_to_gluons ? 1 : quark, z * z}};
}

double Splitting::mass2(double gluon_mass2, double quark_mass2) const {
  if (channel == Channel::quark_to_gluon_quark) { // Written out, lest a small z lose its digits.
    return (1 - z) * gluon_mass2 + z * z * quark_mass2;
  }
  const double daughter = channel == Channel::gluon_to_quarks ? quark_mass2 : gluon_mass2;
  return daughter - z * (1 - z) * gluon_mass2;
}

} // namespace gluonscan
