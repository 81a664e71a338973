#include "choices/rates/htl.hpp"
#include "solver/antenna/antenna.hpp"
#include "solver/spectra/broadening.hpp"
#include "solver/spectra/spectrum.hpp"
#include "solver/spectra/splitting_rate.hpp"

#include "support/catch.hpp"

#include <array>

using namespace gluonscan;

namespace {

/// One value of each way to solve.
std::vector<Estimate> values_in(const Medium& medium) {
  const Request request{1e-4};
  const std::array one{1.0};
  const Emission heavy{medium, {.fixed_mass2 = 0.5}};
  return {spectrum(Spectrum::transverse, {medium}, Order::all, one, request)[0],
          spectrum(Spectrum::integrated, {medium}, Order::all, std::array{infinity}, request)[0],
          spectrum(Spectrum::transverse, heavy, Order::all, one, request)[0],
          spectrum(Spectrum::integrated, heavy, Order::all, one, request)[0],
          splitting_rate({medium}, Order::all, std::array{0.7}, request)[0],
          broadening({medium}, Order::all, one, request).values[0],
          antenna_spectrum(medium, Order::all, {6, 3}, std::array{20.0}, request)[0]};
}

void check_same_values(const Medium& first, const Medium& second) {
  const std::vector<Estimate> found = values_in(first);
  const std::vector<Estimate> expected = values_in(second);
  for (size_t i = 0; i < found.size(); ++i) {
    CAPTURE(i);
    CHECK(found[i].converged);
    CHECK(std::abs(found[i].value - expected[i].value) <= found[i].error + expected[i].error);
  }
}

} // namespace

TEST_CASE("the strength and the screening mass may be any functions of the weight") {
  // Along w = 1/(1 + 3s), this function of w is exp(-s).
  const auto factors = [](double weight) {
    const double falling = std::exp((1 - 1 / weight) / 3);
    return Medium::Local{falling, falling * falling};
  };
  check_same_values({htl_rate(), 3, 0.7, Profile::power_law(1.0 / 3, 1), {0, 0, factors}},
                    {htl_rate(), 3, 0.7, Profile::exponential(1), {1, 1}});
}

TEST_CASE("along a table, those functions multiply the powers of the weight") {
  const Profile table = Profile::table({0.1, 0.4, 0.4, 0.9}, {1, 0.7, 0.5, 0});
  const auto factors = [](double weight) { return Medium::Local{std::sqrt(weight), weight}; };
  check_same_values({htl_rate(), 3, 0.7, table, {0.5, 0, factors}},
                    {htl_rate(), 3, 0.7, table, {1, 0.5}});
}

TEST_CASE("a profile's formula ends where it falls to the least weight, and may not rise") {
  const Profile bell = Profile::formula([](double s) { return std::exp(-4 * s * s); }, 0.5);
  CHECK(relative_error(bell.above(std::exp(-1.0)).end(), 0.5) < 1e-15);
  CHECK(bell.above(0.01).end() == 1);
  CHECK(bell.above(1.01).is_empty());
  CHECK_THROWS_AS(Profile::formula([](double s) { return 1 + s; }, 1), std::invalid_argument);
  CHECK_THROWS_AS(Profile::formula([](double) { return 0.5; }, 1), std::invalid_argument);
}
