#pragma once

#include "numerics/basics.hpp"

namespace gluonscan {

double bessel_k0(double x);
double bessel_k1(double x);
double bessel_j0(double x);
/// x K1(x), which is 1 at x = 0.
inline double x_bessel_k1(double x) { return x > 1e-50 ? x * bessel_k1(x) : 1; }

/// J1(x)/x and (1 - J0(x))/x^2 for x >= 0, without loss of digits at small x.
double j1_over_x(double x);
double one_minus_j0_over_x2(double x);

/// H_order^(2)(x) exp(ix), from its asymptotic series: x must be above 20.
Complex hankel2_envelope(int order, double x);

/// exp(z) - 1, without loss of digits at small z.
Complex exp_minus_one(Complex z);

/// exp(z) E1(z) at z = -i exp(log_size).
Complex scaled_exponential_integral(double log_size);

} // namespace gluonscan
