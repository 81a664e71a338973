#include "numerics/chirp_transform.hpp"
#include "numerics/dense_matrix.hpp"
#include "numerics/smoothing_spline.hpp"
#include "numerics/special.hpp"
#include "numerics/stage_band.hpp"
#include "numerics/stage_solvers.hpp"

#include "support/catch.hpp"

#include <algorithm>
#include <array>
#include <random>

using namespace gluonscan;

namespace {

/// y(1) after one step of y' = -z y from y(0) = 1.
Complex radau_step(size_t stages, Complex z) {
  const RadauScheme& scheme = radau_scheme(stages);
  SplitArray shift(stages * lanes);
  SplitArray y(stages * lanes);
  for (size_t stage = 0; stage < stages; ++stage) {
    shift.set(stage * lanes, z);
    y.set(stage * lanes, scheme.row_sums[stage]);
  }
  solve_pointwise(scheme.derivative, stages, lanes, shift, y);
  return y[(stages - 1) * lanes];
}

} // namespace

TEST_CASE("the solver of a step's band agrees with LAPACK") {
  const size_t stages = GENERATE(1U, 3U, 4U, 5U, 9U, 12U);
  const size_t half_width = GENERATE(1U, 4U);
  const size_t nodes = 11;
  std::mt19937_64 engine(stages);
  std::normal_distribution<double> normal;
  std::vector<double> stage_matrix(stages * stages);
  std::ranges::generate(stage_matrix, [&] { return normal(engine); });
  StageBand band(nodes, half_width, stage_matrix, stages);
  ComplexMatrix dense(nodes * stages, nodes * stages);
  std::vector<Complex> expected;
  for (size_t row = 0; row < nodes * stages; ++row) {
    const size_t node = row / stages;
    const size_t stage = row % stages;
    for (size_t other = node - std::min(node, half_width);
         other < std::min(nodes, node + half_width + 1); ++other) {
      const Complex value{normal(engine) + (node == other ? 30 : 0), normal(engine)};
      dense(row, other * stages + stage) = value;
      band.couple(node, other, stage, value);
    }
    for (size_t other = 0; other < stages; ++other) {
      dense(row, node * stages + other) += stage_matrix[stage * stages + other];
    }
    expected.emplace_back(normal(engine), 1);
    band.set_source(node, stage, expected.back());
  }
  band.solve();
  DenseLu(dense).solve(expected);
  for (size_t row = 0; row < expected.size(); ++row) {
    CHECK(std::abs(band.solution(row / stages, row % stages) - expected[row]) < 1e-14);
  }
}

TEST_CASE("a Radau scheme of n stages converges with the order 2n - 1") {
  const size_t stages = GENERATE(1U, 2U, 3U, 4U, 5U);
  // The longest step is short enough for the leading error to rule, and the shortest still errs by
  // far more than rounding.
  const Complex z = Complex(0.6, 0.8) * std::array{0.1, 0.5, 1.0, 2.0, 3.0}.at(stages - 1);
  std::vector<double> errors;
  for (const int steps : {2, 4, 8}) {
    const Complex y = std::pow(radau_step(stages, z / static_cast<double>(steps)), steps);
    errors.push_back(std::abs(y / std::exp(-z) - 1.0));
  }
  CAPTURE(stages, errors);
  const double order = 2 * static_cast<double>(stages) - 1;
  CHECK(std::abs(std::log2(errors[0] / errors[1]) - order) < 0.15);
  CHECK(std::abs(std::log2(errors[1] / errors[2]) - order) < 0.15);
}

TEST_CASE("a Radau step follows a slow decay, and damps what it can't follow") {
  CHECK(std::abs(radau_step(5, {0.3, 0.4}) - std::exp(Complex(-0.3, -0.4))) < 1e-11);
  CHECK(std::abs(radau_step(5, {0, 1e8})) < 1e-7);
}

TEST_CASE("the tabulated special functions agree with the standard library's") {
  for (double x = 1e-3; x < 900; x *= 1.37) {
    CHECK(std::abs(x * j1_over_x(x) - std::cyl_bessel_j(1, x)) < 1e-11);
    CHECK(std::abs(x * x * one_minus_j0_over_x2(x) - 1 + std::cyl_bessel_j(0, x)) < 1e-11);
  }
  // Ci(1) and Si(1), from table 5.1 of Abramowitz and Stegun.
  const Complex e1(-0.3374039229, pi / 2 - 0.9460830704);
  CHECK(std::abs(scaled_exponential_integral(0) - std::exp(-imaginary_unit) * e1) < 1e-9);
}

TEST_CASE("the transforms of a Gaussian chirp are Gaussians, on both sides of the split") {
  const double k = GENERATE(0.5, 3.0, 11.0, 12.0, 14.0, 25.0);
  const double width = 1e-3;
  const ChirpRules rules({20, 0.22}, 0);
  const LogGrid grid(1e-8, rules.reach(k), {10}, 6);
  std::vector<Complex> envelope;
  for (const double xi : grid.xi()) {
    envelope.emplace_back(std::exp(-width * xi));
  }
  ChirpTransform transform(rules, grid, envelope, 1, 1, ChirpTransform::Tail::gentle);
  const Complex p(width, -0.25);
  const Complex gaussian = std::exp(-k * k / (4.0 * p));
  CAPTURE(k);
  CHECK(std::abs(transform.total() - 1.0 / p) < 1e-6);
  CHECK(std::abs(transform.hankel(k) - gaussian / (2.0 * p * p)) < 1e-6);
  CHECK(std::abs(transform.disc(k) - (1.0 - gaussian) / p) < 1e-6);
}

TEST_CASE("a smoothing spline follows a smooth function and its slope, and goes on straight") {
  std::vector<SmoothingSpline::Sample> samples;
  for (int i = 0; i <= 100; ++i) {
    samples.push_back({i / 10.0, std::sin(i / 10.0)});
  }
  const SmoothingSpline spline(samples, 0.25);
  CHECK(std::abs(spline(4.321).y - std::sin(4.321)) < 1e-7);
  CHECK(std::abs(spline(4.321).slope - std::cos(4.321)) < 1e-6);
  CHECK(std::abs(spline(-2).y + 2) < 1e-3);
}
