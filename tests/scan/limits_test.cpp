#include "input/units.hpp"
#include "support/scans.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

/// p0 plus the integral of the values over an axis that rises by equal factors, by the trapezoid
/// rule in its logarithm. Above the axis the values fall as its inverse square.
double total_probability(const std::string& text) {
  const std::vector<double> axis = Plan(scan_of(text)).scan().axes.back().values();
  const auto entries = entries_of(text);
  const double step = std::log(axis[1] / axis[0]);
  double sum = entries[0].numbers[2] + (1 - step / 2) * axis.back() * entries.back().value();
  for (size_t i = 0; i < axis.size(); ++i) {
    sum += step * axis[i] * entries[i].value();
  }
  return sum;
}

} // namespace

TEST_CASE("z -> 0 gives the soft spectrum") {
  const std::string methods = " | n0L = 5 | method = full, glv, ho";
  const std::string splitting = "observable = splitting | z = 1e-5 | x_parent = 1e5" + methods;
  const std::string soft = "observable = energy | Rbar = inf | x = 1" + methods;
  CHECK(mismatch(values_of(splitting), values_of(soft)) < 2e-4);
  CHECK(mismatch(values_of(splitting + " | channel = g->gg"),
                 values_of(soft + " | parton = gluon")) < 2e-4);
}

TEST_CASE("the rate is the growth of the spectrum with L") {
  const std::string medium =
      " | rate = htl | T = 0.3 | E = 20 | z = 0.3 | channel = g->qq | tolerance = 1e-7" +
      std::string(GENERATE("", " | profile = power | t0 = 0.5 | screening = thermal",
                           " | method = glv", " | method = ho"));
  const auto spectra = values_of("observable = splitting | L = 1.99, 2.01" + medium);
  const double slope = (spectra[1] - spectra[0]) / 0.3 / 0.02 * hbar_c;
  CAPTURE(medium);
  CHECK(relative_error(values_of("observable = splitting_rate | L = 0.1, 2, 7" + medium)[1],
                       slope) < 1e-4);
}

TEST_CASE("the rate reaches a constant at large L") {
  const std::string scan =
      "observable = splitting_rate | rate = htl | T = 0.3 | E = 10 | z = 0.3 | L = 1, 30, 100";
  const auto massive = values_of(scan + " | masses = thermal");
  CHECK(relative_error(massive[1], massive[2]) < 1e-4);
  CHECK(relative_error(massive[0], massive[2]) > 0.01);
  // In the harmonic case the constant is that of ln|cos|, here for z -> 0.
  const double harmonic = values_of(
      "observable = splitting_rate | method = ho | qhat = 1 | E = 1e5 | z = 1e-5 | L = 50")[0];
  CHECK(relative_error(harmonic * 1e-5, 0.8 / pi * std::sqrt(hbar_c / 4)) < 2e-4);
}

TEST_CASE("p0 and the quenching weight add up to 1") {
  const std::string medium =
      GENERATE("n0L = 5 | Rbar = 500", "method = glv | n0L = 2 | Rbar = inf",
               "rate = htl | TL = 3 | Rbar = 50 | profile = exponential | t0_over_L = 0.5");
  CAPTURE(medium);
  CHECK(std::abs(total_probability(
                     "observable = quenching | tolerance = 1e-3 | loss = log(1e-5, 1e3, 81) | " +
                     medium) -
                 1) < 1e-4);
}

TEST_CASE("a tiny loss is that of a single gluon") {
  const Entry weight = entries_of("observable = quenching | n0L = 5 | Rbar = 100 | loss = 1e-5")[0];
  const double spectrum = values_of("observable = energy | n0L = 5 | Rbar = 100 | x = 1e-5")[0];
  CHECK(weight.status == Status::done);
  CHECK(relative_error(weight.value(), weight.numbers[2] * spectrum / 1e-5) < 1e-4);
}

TEST_CASE("the harmonic quenching weight is the inverse of its known transform") {
  // The transform is that of omega dI/domega = c ln|cos((1 + i) sqrt(omega_c/2 omega))|, at nu = 1.
  double exponent = 0;
  for (int i = -800; i < 200; ++i) {
    const double omega = std::exp(0.05 * i);
    const double y = std::sqrt(0.5 / omega);
    const double spectrum =
        y > 20 ? y - std::log(2) : std::log((std::cosh(2 * y) + std::cos(2 * y)) / 2) / 2;
    exponent -= 0.05 * 0.8 / pi * spectrum * std::expm1(-omega);
  }
  const auto entries =
      entries_of("observable = quenching | method = ho | n0L = 1 | qhat_factor = 1 | Rbar = inf | "
                 "tolerance = 1e-3 | loss = log(1e-3, 100, 51)");
  double transform = 0;
  for (size_t i = 0; i < entries.size(); ++i) {
    const double loss = 1e-3 * std::pow(10, to_real(i) / 10);
    transform += std::log(10) / 10 * loss * std::exp(-loss) * entries[i].value();
  }
  CHECK(relative_error(transform, std::exp(-exponent)) < 1e-4);
}

TEST_CASE("the broadening integrates to 1 with its unscattered part") {
  const std::string medium =
      GENERATE("n0L = 2", "n0L = 2 | method = glv", "n0L = 2 | method = ho", "rate = htl | TL = 5",
               "n0L = 9 | profile = power | t0_over_L = 0.1 | screening = thermal");
  CAPTURE(medium);
  CHECK(std::abs(total_probability("observable = broadening | kappa2 = log(1e-8, 1e6, 141) | " +
                                   medium) -
                 1) < 1e-5);
}

TEST_CASE("a single scattering broadens by the Yukawa potential") {
  const auto entries = entries_of(
      "observable = broadening | method = glv | parton = gluon | n0L = 0.5 | kappa = 0, 1, 3");
  CHECK(relative_error(entries[0].value(), 0.5) < 1e-5);
  CHECK(relative_error(entries[2].value(), 0.5 / 100) < 1e-5);
  CHECK(relative_error(entries[0].numbers[2], 0.5) < 1e-12);
}

TEST_CASE("the broadening of a thin HTL medium is infinite at k = 0, and flagged") {
  const Entry entry = entries_of("observable = broadening | rate = htl | TL = 1 | kappa = 0")[0];
  CHECK(entry.value() == infinity);
  CHECK(entry.status == Status::imprecise);
}
