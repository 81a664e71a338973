#pragma once

#include "numerics/basics.hpp"

namespace gluonscan {

/// m_D^2/T^2 = g^2 (Nc/3 + Nf/6), at leading order in a plasma of gluons and massless quarks.
constexpr double debye_mass2_over_temperature2(double alpha_s, double colours, double flavours) {
  return (colours / 3 + flavours / 6) * 4 * pi * alpha_s;
}

} // namespace gluonscan
