#include "physics/angular_moments.hpp"

namespace gluonscan {

bool AngularMoments::known(const Rate& rate) { return rate.momentum_form() != nullptr; }

AngularMoments::AngularMoments(const Medium& medium)
    : form_(medium.rate->momentum_form()), strength_(medium.strength), screening2_(1 / medium.x) {}

AngularMoments::Values AngularMoments::at(double l2, double transfer) const {
  return form_(strength_, screening2_, l2, transfer);
}

double AngularMoments::width(double l2) const {
  return std::sqrt(screening2_ * (screening2_ + 4 * l2));
}

} // namespace gluonscan
