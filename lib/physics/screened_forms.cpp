#include "physics/screened_forms.hpp"

#include "numerics/special.hpp"

namespace gluonscan {

/// Both differences cancel at small b, so there they come from the series DLMF 10.31.2.
ScreenedForms screened_forms(double b2) {
  const double logarithm = std::log(b2 / 4) / 2 + std::numbers::egamma;
  if (b2 > 4) {
    const double b = std::sqrt(b2);
    const double k0 = bessel_k0(b);
    return {k0, 1 - b * bessel_k1(b), k0 + logarithm};
  }
  double yukawa = 0;
  double htl = 0;
  double term = 1;
  double harmonic_number = 0;
  for (int n = 1; term > 1e-17 * b2; ++n) {
    const double inverse = 1.0 / n;
    term *= b2 / 4 * square(inverse);
    harmonic_number += inverse;
    htl += term * (harmonic_number - logarithm);
    yukawa += term * (2 * n * (harmonic_number - logarithm) - 1);
  }
  return {htl - logarithm, yukawa, htl};
}

} // namespace gluonscan
