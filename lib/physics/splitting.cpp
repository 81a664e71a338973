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

std::vector<Dipole> Splitting::dipoles() const {
  const double quarks = quark_casimir(colours) / colours - 0.5;
  return {{channel == Channel::gluon_to_quarks ? quarks : 0.5, 1},
          {channel == Channel::quark_to_gluon_quark ? quarks : 0.5, z * z},
          {0.5, square(1 - z)}};
}

double Splitting::mass2(double gluon_mass2, double quark_mass2) const {
  const double first = channel == Channel::gluon_to_quarks ? quark_mass2 : gluon_mass2;
  const double second = channel == Channel::gluon_to_gluons ? gluon_mass2 : quark_mass2;
  const double parent = channel == Channel::quark_to_gluon_quark ? quark_mass2 : gluon_mass2;
  return (1 - z) * first + z * second - z * (1 - z) * parent;
}

} // namespace gluonscan
