#include "numerics/wave_rule.hpp"

#include "support/catch.hpp"

using namespace gluonscan;

TEST_CASE("Filon's rule integrates a polynomial times a wave of any phase") {
  const WaveRule& rule = WaveRule::with_points(GENERATE(size_t{4}, size_t{5}, size_t{16}));
  const double phase = GENERATE(-300.0, -7.0, 0.5, 7.0, 1e4);
  std::vector<Complex> cubes;
  for (const double x : rule.gauss().nodes) {
    cubes.emplace_back(x * x * x);
  }
  const Complex z(0, phase);
  const Complex exact = (std::exp(z) * (((z - 3.0) * z + 6.0) * z - 6.0) + 6.0) / (z * z * z * z);
  CAPTURE(rule.size(), phase);
  CHECK(std::abs(rule.with_wave(phase, cubes) - exact) < 1e-12 * std::abs(exact));
}
