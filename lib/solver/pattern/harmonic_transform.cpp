#include "solver/pattern/harmonic_transform.hpp"

#include "numerics/special.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// Writes J_n(x) from n = 0 on, and returns how many are not negligible. The recurrence in n is
/// stable upwards while n < x. Beyond, it gives the ratios downwards (DLMF 10.10.1).
size_t bessel_orders(double x, std::span<double> values) {
  values[0] = 1 - x * x * one_minus_j0_over_x2(x);
  values[1] = x * j1_over_x(x);
  const size_t rising = std::clamp(count_up(x), size_t{2}, values.size());
  const double two_over_x = x > 0 ? 2 / x : 0;
  for (size_t n = 2; n < rising; ++n) {
    values[n] = to_real(n - 1) * two_over_x * values[n - 1] - values[n - 2];
  }
  if (rising == values.size()) {
    return rising;
  }
  const size_t negligible = count_up(x + 4 + 8 * std::cbrt(x)); // J_n is below 1e-10 from here on.
  const size_t count = std::min(negligible, values.size());
  double ratio = 0;
  for (size_t n = negligible; n >= rising; --n) {
    ratio = x / (2 * to_real(n) - x * ratio);
    if (n < count) {
      values[n] = ratio;
    }
  }
  for (size_t n = rising; n < count; ++n) {
    values[n] *= values[n - 1];
  }
  return count;
}

} // namespace

std::vector<Complex> HarmonicTransform::cosine_series(double k) const {
  const size_t orders = harmonics_.orders;
  std::vector<double> bessel(orders + 1);
  std::vector<Complex> up(orders);
  std::vector<Complex> down(orders);
  for (size_t node = 0; node < r_.size(); ++node) {
    const size_t count = bessel_orders(k * r_[node], bessel) - 1;
    for (size_t n = 0; n < count; ++n) {
      const HarmonicSums& sums = harmonics_.sums[node * orders + n];
      const double over_k = bessel[n] * (1 / k);
      up[n] += over_k * sums.laplacian_up - bessel[n + 1] * sums.slope_up;
      if (n > 0) {
        down[n] += over_k * sums.laplacian_down + bessel[n - 1] * sums.slope_down;
      }
    }
  }
  std::vector<Complex> series(orders + 1);
  Complex phase = 1;
  for (size_t n = 0; n < orders; ++n, phase *= -imaginary_unit) {
    series[n > 0 ? n - 1 : 1] += phase * up[n];
    series[n + 1] += phase * down[n];
  }
  return series;
}

Complex HarmonicTransform::operator()(double k, double azimuth) {
  auto [known, is_new] = series_.try_emplace(k);
  if (is_new) {
    known->second = cosine_series(k);
  }
  Complex sum = 0;
  for (size_t m = 0; m < known->second.size(); ++m) {
    sum += known->second[m] * std::cos(to_real(m) * azimuth);
  }
  return sum;
}

} // namespace gluonscan
