#include "numerics/sobol.hpp"

#include <cstddef>

namespace gluonscan {
namespace {

constexpr std::size_t sobol_digits = 32;

/// What each bit of the index adds on each axis: van der Corput's sequence, and those of the
/// primitive polynomials x + 1 and x^2 + x + 1.
constexpr auto sobol_directions = [] {
  std::array<std::array<std::uint32_t, sobol_digits>, 3> v{
      {{1U << 31}, {1U << 31}, {1U << 31, 3U << 30}}};
  for (std::size_t bit = 1; bit < sobol_digits; ++bit) {
    v[0][bit] = v[0][bit - 1] >> 1;
    v[1][bit] = v[1][bit - 1] ^ (v[1][bit - 1] >> 1);
    if (bit > 1) {
      v[2][bit] = v[2][bit - 1] ^ v[2][bit - 2] ^ (v[2][bit - 2] >> 2);
    }
  }
  return v;
}();

/// Flips each binary digit or not, at random for each value of the digits before it.
double owen_scrambled(std::uint32_t digits, std::uint64_t seed) {
  const std::uint64_t marked = digits | std::uint64_t{1} << sobol_digits;
  for (std::size_t bit = 0; bit < sobol_digits; ++bit) {
    digits ^= static_cast<std::uint32_t>(hashed(seed + (marked >> (bit + 1))) & 1) << bit;
  }
  return (digits + 0.5) * 0x1p-32;
}

} // namespace

/// The finaliser of SplitMix64.
std::uint64_t hashed(std::uint64_t seed) {
  seed = (seed + 1) * 0x9e3779b97f4a7c15;
  seed = (seed ^ (seed >> 30)) * 0xbf58476d1ce4e5b9;
  seed = (seed ^ (seed >> 27)) * 0x94d049bb133111eb;
  return seed ^ (seed >> 31);
}

double hashed_share(std::uint64_t seed) {
  return (static_cast<double>(hashed(seed) >> 12) + 0.5) * 0x1p-52;
}

std::array<double, 3> sobol_point(std::uint64_t series, std::uint32_t index) {
  std::array<double, 3> point{};
  for (std::size_t axis = 0; axis < point.size(); ++axis) {
    std::uint32_t digits = 0;
    for (std::size_t bit = 0; bit < sobol_digits; ++bit) {
      digits ^= (index >> bit & 1) * sobol_directions[axis][bit];
    }
    point[axis] = owen_scrambled(digits, hashed(3 * series + axis));
  }
  return point;
}

} // namespace gluonscan
