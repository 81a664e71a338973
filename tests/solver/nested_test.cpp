#include "choices/rates/htl.hpp"
#include "choices/rates/yukawa.hpp"
#include "solver/nested/nested.hpp"
#include "solver/spectra/spectrum.hpp"

#include "physics/angular_moments.hpp"
#include "support/catch.hpp"

#include <algorithm>
#include <array>

using namespace gluonscan;

namespace {

/// The paper's media: n0 L = 1 and 5, then TL = 0.4, 1 and 2 with 2 alpha_s Nc = 1.8.
Medium paper_medium(size_t index, double x) {
  const std::array strengths{1.0, 5.0, 0.72, 1.8, 3.6};
  return {index < 2 ? yukawa_rate() : htl_rate(), strengths.at(index), x};
}

double exact(Spectrum kind, const Medium& medium, double k) {
  return spectrum(kind, {medium}, Order::all, std::array{k}, Request{1e-8})[0].value;
}

void check_agreement(Spectrum kind, const Medium& medium, const std::vector<double>& momenta,
                     double tolerance) {
  const auto found = nested_spectrum(kind, {medium}, momenta, Request{tolerance});
  const auto reference = spectrum(kind, {medium}, Order::all, momenta, Request{tolerance / 100});
  for (size_t i = 0; i < momenta.size(); ++i) {
    const double k = momenta[i];
    const double value = reference[i].value;
    double size = std::abs(value);
    if (std::abs(found[i].value - value) > tolerance * size) { // Near a zero.
      size = std::max({size, std::abs(exact(kind, medium, k * neighbourhood)),
                       std::abs(exact(kind, medium, k / neighbourhood))});
    }
    CAPTURE(medium.strength, medium.x, k, value, found[i].value, found[i].error);
    CHECK(found[i].converged);
    CHECK(std::abs(found[i].value - value) <= found[i].error);
    CHECK(std::abs(found[i].value - value) <= tolerance * size);
  }
}

} // namespace

TEST_CASE("the nested kt spectrum agrees with the exact one at the paper's parameters") {
  const size_t index = GENERATE(0U, 1U, 2U, 3U, 4U);
  const double x = GENERATE(0.01, 0.1, 1.0, 10.0, 100.0);
  std::vector<double> momenta;
  for (const double kappa : {0.0, 0.3, 1.0, 2.0, 4.0, 7.0, 10.0}) {
    momenta.push_back(kappa / std::sqrt(x));
  }
  check_agreement(Spectrum::transverse, paper_medium(index, x), momenta, 1e-3);
}

TEST_CASE("the nested energy spectrum agrees with the exact one at the paper's parameters") {
  const size_t index = GENERATE(0U, 1U, 2U, 3U, 4U);
  const double x = GENERATE(0.01, 2.0, 100.0);
  std::vector<double> momenta;
  for (const double r_bar : {10.0, 200.0, 5000.0, infinity}) {
    momenta.push_back(std::sqrt(r_bar * x / 2));
  }
  check_agreement(Spectrum::integrated, paper_medium(index, x), momenta, 1e-4);
}

TEST_CASE("the nested method meets a tight tolerance") {
  const Spectrum kind = GENERATE(Spectrum::transverse, Spectrum::integrated);
  check_agreement(kind, paper_medium(GENERATE(1U, 3U), 2), {0.5, 3.0}, 1e-6);
}

TEST_CASE("the nested method counts an oscillation that it can't follow") {
  const Medium medium = paper_medium(2, 100);
  const double k = GENERATE(25.0, 40.0);
  const Estimate found =
      nested_spectrum(Spectrum::transverse, {medium}, std::array{k}, Request{0.1})[0];
  const double value = exact(Spectrum::transverse, medium, k);
  CHECK(relative_error(found.value, value) > 1e-4);
  CHECK(std::abs(found.value - value) <= found.error);
}

TEST_CASE("the nested method reports a tolerance that it can't meet") {
  const Medium medium = paper_medium(0, 10);
  const Estimate found =
      nested_spectrum(Spectrum::transverse, {medium}, std::array{0.0}, Request{1e-12})[0];
  CHECK_FALSE(found.converged);
  CHECK(relative_error(found.value, exact(Spectrum::transverse, medium, 0)) < 1e-7);
}

TEST_CASE("the angular moments are the averages of the rate over the angle") {
  const bool htl = GENERATE(false, true);
  const double l = GENERATE(0.2, 3.0);
  const double p = GENERATE(0.1, 2.5, 9.0);
  const Medium medium{htl ? htl_rate() : yukawa_rate(), 2, 0.6};
  const double m2 = 1 / medium.x;
  constexpr int angles = 400;
  double v1 = 0;
  double v2 = 0;
  for (int i = 0; i < angles; ++i) {
    const double cosine = std::cos(2 * pi * i / angles);
    const double q2 = l * l + p * p - 2 * l * p * cosine;
    const double rate = medium.strength * m2 / ((q2 + m2) * (htl ? 2 * q2 : q2 + m2));
    v1 += rate / angles;
    v2 += rate * cosine / angles;
  }
  const auto found = AngularMoments(medium).at(l * l, p * p - l * l);
  CHECK(relative_error(found.scattering, v1) < 1e-11);
  CHECK(relative_error(found.emission, v1 - p / l * v2) < 1e-11);
}

TEST_CASE("the nested method refuses what it doesn't cover") {
  const auto solve = [](const Medium& medium, double k, const Emitter& emitter = {}) {
    return nested_spectrum(Spectrum::transverse, {medium, emitter}, std::array{k}, {});
  };
  CHECK_THROWS_AS(solve({htl_rate(), 1, 1}, 1, {.thermal_mass2 = 1}), OutOfReach);
  CHECK_THROWS_AS(solve({harmonic_rate(), 1, 1}, 1), OutOfReach);
  CHECK_THROWS_AS(solve({yukawa_rate(), 1, 1, Profile::exponential(1)}, 1), OutOfReach);
  CHECK_THROWS_AS(solve({yukawa_rate(), 1e4, 1}, 1), OutOfReach);
  CHECK_THROWS_AS(solve({yukawa_rate(), 1, 1e-12}, 1), OutOfReach);
  CHECK_THROWS_AS(solve({yukawa_rate(), 1, 1}, infinity), OutOfReach);
}

TEST_CASE("a nested solve can be abandoned anywhere, and repeats exactly") {
  const auto solve = [](const Request& request) {
    return nested_spectrum(Spectrum::transverse, {paper_medium(3, 1)}, std::array{1.0}, request)[0];
  };
  int calls = 0;
  const Estimate first = solve({1e-3, [&] { ++calls; }});
  int left = GENERATE(false, true) ? calls : 1;
  const auto stop = [&] {
    if (--left == 0) {
      throw std::range_error("stop");
    }
  };
  CHECK_THROWS_AS(solve({1e-3, stop}), std::range_error);
  CHECK(solve({1e-3}).value == first.value);
}
