#include "choices/rates/htl.hpp"
#include "choices/rates/yukawa.hpp"
#include "solver/spectra/spectrum.hpp"

#include "support/catch.hpp"

#include <array>

using namespace gluonscan;

TEST_CASE("the harmonic spectrum without a bound is ln|cos|") {
  const double ratio = GENERATE(0.01, 0.1, 1.0, 30.0, 1000.0); // omega_c/omega
  const Emission emission{{harmonic_rate(), ratio, 1}};
  const double exact = std::log(std::abs(std::cos(Complex(1, 1) * std::sqrt(ratio / 2))));
  const Estimate found =
      spectrum(Spectrum::integrated, emission, Order::all, std::array{infinity}, Request{1e-6})[0];
  CAPTURE(ratio);
  CHECK(found.converged);
  CHECK(std::abs(found.value - exact) <= found.error);
}

TEST_CASE("the transverse spectrum is the derivative of the integrated one") {
  const Emission emission{{GENERATE(yukawa_rate(), htl_rate()), 3, 0.7}};
  const double k = GENERATE(0.8, 3.0, 14.0);
  const double step = 1e-3;
  const std::array bounds{std::sqrt(k * k - step), std::sqrt(k * k + step)};
  const Resolution& fine = resolutions()[5];
  const Request request;
  const Curve integrated =
      spectrum_curve(Spectrum::integrated, emission, Order::all, fine, bounds, request);
  const double slope = (integrated(bounds[1]).value - integrated(bounds[0]).value).real() / step;
  const Estimate found =
      spectrum(Spectrum::transverse, emission, Order::all, std::array{k}, Request{1e-6})[0];
  CHECK(relative_error(slope, found.value) < 1e-5);
}

TEST_CASE("a value stays within its error whatever other momenta are asked for") {
  const Emission emission{{htl_rate(), 3.6, 2}};
  const auto alone = spectrum(Spectrum::transverse, emission, Order::all, std::array{1.5}, {});
  const auto together =
      spectrum(Spectrum::transverse, emission, Order::all, std::array{1.5, 0.0, 900.0}, {});
  CHECK(std::abs(alone[0].value - together[0].value) <= alone[0].error);
}

TEST_CASE("a tolerance that can't be met is reported") {
  const Emission emission{{yukawa_rate(), 5, 1}};
  const Estimate found =
      spectrum(Spectrum::transverse, emission, Order::all, std::array{1.0}, Request{1e-13})[0];
  CHECK_FALSE(found.converged);
  CHECK(found.error > 1e-13 * std::abs(found.value));
}

TEST_CASE("a checkpoint that throws abandons the solve, and the next solve works") {
  const Emission emission{{yukawa_rate(), 5, 1}};
  const Request stopping{1e-4, [] { throw std::range_error("stop"); }};
  const std::array bound{infinity};
  CHECK_THROWS_AS(spectrum(Spectrum::integrated, emission, Order::all, bound, stopping),
                  std::range_error);
  CHECK(spectrum(Spectrum::integrated, emission, Order::all, bound, {})[0].converged);
}
