#include "numerics/wave_rule.hpp"

#include <array>
#include <numeric>

namespace gluonscan {
namespace {

/// The spherical Bessel functions j_l(z) from l = 0, for z > 0. The recurrence DLMF 10.51.1 is
/// stable upwards while l < z, and downwards as a continued fraction for their ratios.
void spherical_bessels(double z, std::span<double> j) {
  j[0] = std::sin(z) / z;
  j[1] = (j[0] - std::cos(z)) / z;
  const size_t upwards = z < 1 ? 0 : static_cast<size_t>(std::min(z, to_real(j.size() - 1)));
  for (size_t l = 1; l < upwards; ++l) {
    j[l + 1] = to_real(2 * l + 1) / z * j[l] - j[l - 1];
  }
  if (upwards + 1 == j.size()) {
    return;
  }
  // From this far above the last order, the start is forgotten to all digits.
  double ratio = 0;
  for (size_t l = j.size() + 8 + upwards; l > upwards; --l) {
    ratio = z / (to_real(2 * l + 1) - z * ratio);
    if (l < j.size()) {
      j[l] = ratio;
    }
  }
  for (size_t l = upwards + 1; l < j.size(); ++l) {
    j[l] *= j[l - 1];
  }
}

} // namespace

const WaveRule& WaveRule::with_points(size_t points) {
  static const auto rules = [] {
    std::vector<WaveRule> made;
    for (size_t n = 2; n <= most_points; ++n) {
      made.push_back(WaveRule(n));
    }
    return made;
  }();
  return rules.at(points - 2);
}

WaveRule::WaveRule(size_t points)
    : gauss_(gauss_legendre(points)), partial_(points * points), legendre_(points * points) {
  const LagrangeBasis basis(gauss_.nodes);
  std::vector<double> values(points);
  for (size_t node = 0; node < points; ++node) {
    const double x = gauss_.nodes[node];
    for (size_t inner = 0; inner < points; ++inner) {
      basis.evaluate(x * gauss_.nodes[inner], values);
      for (size_t i = 0; i < points; ++i) {
        partial_[node * points + i] += x * gauss_.weights[inner] * values[i];
      }
    }
    shifted_legendre(x, values);
    for (size_t l = 0; l < points; ++l) {
      legendre_[node * points + l] = to_real(2 * l + 1) * values[l];
    }
  }
}

double WaveRule::up_to(size_t node, std::span<const double> values) const {
  return std::inner_product(values.begin(), values.end(), &partial_[node * size()], 0.0);
}

void WaveRule::wave_factors(double phase, std::span<Complex> factors) const {
  // The term l is i^l j_l(phase/2) (2l + 1) P_l: real for an even l, and imaginary for an odd one.
  std::array<double, most_points> bessels{1};
  if (phase != 0) {
    spherical_bessels(std::abs(phase) / 2, std::span(bessels).first(size()));
  }
  for (size_t l = 0; l < size(); ++l) {
    bessels[l] *= (l % 4 < 2) == (l % 2 == 0 || phase > 0) ? 1 : -1;
  }
  const Complex middle = std::polar(1.0, phase / 2);
  for (size_t node = 0; 2 * node < size(); ++node) { // The nodes are symmetric about the middle.
    std::array<double, 2> parts{};
    for (size_t l = 0; l < size(); ++l) {
      parts[l % 2] += bessels[l] * legendre_[node * size() + l];
    }
    factors[size() - 1 - node] = middle * Complex(parts[0], -parts[1]);
    factors[node] = middle * Complex(parts[0], parts[1]);
  }
}

Complex WaveRule::with_wave(double phase, std::span<const Complex> values) const {
  std::array<Complex, most_points> factors;
  wave_factors(phase, factors);
  Complex sum = 0;
  for (size_t node = 0; node < size(); ++node) {
    sum += gauss_.weights[node] * factors[node] * values[node];
  }
  return sum;
}

} // namespace gluonscan
