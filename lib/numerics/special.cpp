#include "numerics/special.hpp"

#include "numerics/function_table.hpp"

#include <boost/math/special_functions/bessel.hpp>

namespace gluonscan {
namespace {

constexpr boost::math::policies::policy<boost::math::policies::promote_double<false>> in_double;

/// Kernels are tabulated up to the largest argument that the transforms of a smooth medium use.
constexpr double tabulated_up_to = 768;

double exact_j1_over_x(double x) { return boost::math::cyl_bessel_j(1, x, in_double) / x; }

double exact_one_minus_j0_over_x2(double x) {
  if (x > 2) {
    return (1 - bessel_j0(x)) / (x * x);
  }
  double term = 0.25;
  double sum = term;
  for (int n = 2; n < 14; ++n) {
    term *= -square(x / (2 * n));
    sum += term;
  }
  return sum;
}

/// DLMF 6.6.2 near the origin, and the continued fraction 6.9.1 (even part) away from it.
Complex exact_scaled_exponential_integral(double log_size) {
  const double size = std::exp(log_size);
  const Complex z(0, -size);
  if (size < 3) {
    Complex sum(-std::numbers::egamma - log_size, pi / 2);
    Complex term = -1;
    for (int n = 1; std::norm(term) > 1e-36; ++n) {
      term *= -z / to_real(n);
      sum += term / to_real(n);
    }
    return std::exp(z) * sum;
  }
  Complex tail = 0;
  for (int n = 6 + static_cast<int>(300 / size); n > 0; --n) {
    tail = square(n) / (z + (2.0 * n + 1) - tail);
  }
  return 1.0 / (z + 1.0 - tail);
}

} // namespace

double bessel_k0(double x) { return x > 700 ? 0 : boost::math::cyl_bessel_k(0, x, in_double); }
double bessel_k1(double x) { return x > 700 ? 0 : boost::math::cyl_bessel_k(1, x, in_double); }
double bessel_j0(double x) { return boost::math::cyl_bessel_j(0, x, in_double); }

double j1_over_x(double x) {
  static const FunctionTable<double> table(0, tabulated_up_to, 0.5, exact_j1_over_x);
  return table.covers(x) ? table(x) : exact_j1_over_x(x);
}

double one_minus_j0_over_x2(double x) {
  static const FunctionTable<double> table(0, tabulated_up_to, 0.5, exact_one_minus_j0_over_x2);
  return table.covers(x) ? table(x) : exact_one_minus_j0_over_x2(x);
}

// DLMF 10.17.6.
Complex hankel2_envelope(int order, double x) {
  Complex term = 1;
  Complex sum = 1;
  for (int n = 1; n < 20 && std::norm(term) > 1e-26; ++n) {
    const double factor = (4 * square(order) - square(2 * n - 1)) / (8 * n * x);
    term = Complex(term.imag(), -term.real()) * factor;
    sum += term;
  }
  return sum * Complex(order == 0 ? 1 : -1, 1) / std::sqrt(pi * x);
}

Complex exp_minus_one(Complex z) {
  if (z.real() < -40) {
    return -1;
  }
  const double rise = std::expm1(z.real());
  const double sine = std::sin(z.imag() / 2);
  const double cosine = std::cos(z.imag() / 2);
  return {rise - 2 * (1 + rise) * sine * sine, 2 * (1 + rise) * sine * cosine};
}

Complex scaled_exponential_integral(double log_size) {
  static const FunctionTable<Complex> table(-40, 30, 0.25, exact_scaled_exponential_integral);
  return table.covers(log_size) ? table(log_size) : exact_scaled_exponential_integral(log_size);
}

} // namespace gluonscan
