#include "physics/angular_moments.hpp"

namespace gluonscan {

bool AngularMoments::known(const Rate& rate) {
  return &rate == yukawa_rate().get() || &rate == htl_rate().get();
}

AngularMoments::AngularMoments(const Medium& medium)
    : is_htl_(medium.rate == htl_rate()), strength_(medium.strength), screening2_(1 / medium.x) {}

AngularMoments::Values AngularMoments::at(double l2, double transfer) const {
  const double m2 = screening2_;
  const double shifted = transfer + m2;
  // The square root of (p^2 + l^2 + m^2)^2 - 4 p^2 l^2.
  const double root = std::sqrt(square(shifted) + 4 * m2 * l2);
  if (!is_htl_) {
    const double factor = strength_ * m2 / (root * root * root);
    return {factor * (2 * l2 + shifted), factor * (m2 - transfer)};
  }
  // The paper's 1/|p^2 - l^2| - 1/root and sgn(l - p) + shifted/root, without their cancellations.
  const double gap = std::abs(transfer);
  const double scattering = m2 * (4 * l2 + 2 * transfer + m2) / (gap * root * (root + gap));
  const double sum = root + std::abs(shifted);
  const double small = 4 * m2 * l2 / sum;
  const double bracket = transfer > 0 ? -small : (shifted > 0 ? sum : small);
  return {strength_ * scattering / 2, strength_ * bracket / (4 * l2 * root)};
}

double AngularMoments::width(double l2) const {
  return std::sqrt(screening2_ * (screening2_ + 4 * l2));
}

} // namespace gluonscan
