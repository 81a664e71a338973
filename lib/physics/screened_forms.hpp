#pragma once

namespace gluonscan {

/// The functions of b that screened collision rates are made of.
struct ScreenedForms {
  double k0;     ///< K0(b)
  double yukawa; ///< 1 - b K1(b)
  double htl;    ///< K0(b) + ln(b/2) + gamma_E
};

ScreenedForms screened_forms(double b2);

} // namespace gluonscan
