#include "choices/rates/htl.hpp"
#include "choices/rates/yukawa.hpp"
#include "physics/splitting.hpp"
#include "physics/tabulated_rate.hpp"

#include "support/catch.hpp"

using namespace gluonscan;

namespace {

template <class Function>
TabulatedRate tabulated(Space space, double first, double last, Function function) {
  std::vector<double> arguments;
  std::vector<double> values;
  for (int i = 0; i <= 60; ++i) {
    arguments.push_back(first * std::pow(last / first, i / 60.0));
    values.push_back(function(arguments.back()));
  }
  return tabulate_rate(space, arguments, values);
}

} // namespace

TEST_CASE("the rates are their Bessel forms, and keep their digits at small b") {
  for (const double b : {0.3, 1.9, 2.1, 8.0}) {
    CHECK(relative_error(yukawa_rate()->at(b * b).value, 1 - b * std::cyl_bessel_k(1, b)) < 1e-12);
    CHECK(relative_error(htl_rate()->at(b * b).value,
                         std::cyl_bessel_k(0, b) + std::log(b / 2) + std::numbers::egamma) < 1e-12);
  }
  const double logarithm = std::log(2 / 1e-10) - std::numbers::egamma;
  CHECK(relative_error(yukawa_rate()->at(1e-20).value, 1e-20 / 4 * (2 * logarithm + 1)) < 1e-14);
  CHECK(relative_error(htl_rate()->at(1e-20).value, 1e-20 / 4 * (logarithm + 1)) < 1e-14);
}

TEST_CASE("a rate's slope is the derivative of its value") {
  const auto rate = GENERATE(yukawa_rate(), htl_rate(), harmonic_rate());
  for (const double b2 : {1e-6, 0.5, 30.0}) {
    const double rise = rate->at(b2 * std::exp(1e-4)).value - rate->at(b2 * std::exp(-1e-4)).value;
    CHECK(relative_error(rise / 2e-4, rate->at(b2).log_slope) < 1e-6);
  }
}

TEST_CASE("a table of C(b) goes on as a constant, a logarithm or a line, as it ends") {
  const auto exact = GENERATE(yukawa_rate(), htl_rate());
  const auto table = tabulated(Space::impact_parameter, 1e-2, 30,
                               [&](double b) { return exact->at(b * b).value; });
  CHECK(table.misfit < 1e-5);
  for (const double b : {1e-6, 0.37, 1e4}) {
    CHECK(relative_error(table.rate->at(b * b).value, exact->at(b * b).value) < 1e-3);
  }
  CHECK(std::isfinite(table.rate->saturation()) == std::isfinite(exact->saturation()));
  const auto line =
      tabulated(Space::impact_parameter, 1e-2, 300, [](double b) { return std::hypot(1, b) - 1; });
  CHECK(relative_error(line.rate->at(1e8).value, 1e4) < 1e-2);
}

TEST_CASE("a table of C(q) transforms to the rate's C(b)") {
  const auto yukawa =
      tabulated(Space::momentum, 1e-3, 1e3, [](double q) { return 4 * pi / square(q * q + 1); });
  const auto htl = tabulated(Space::momentum, 1e-3, 1e3,
                             [](double q) { return 2 * pi / (q * q * (q * q + 1)); });
  for (const double b2 : {1e-10, 1e-2, 1.0, 1e4}) {
    CHECK(relative_error(yukawa.rate->at(b2).value, yukawa_rate()->at(b2).value) < 1e-4);
    CHECK(relative_error(htl.rate->at(b2).value, htl_rate()->at(b2).value) < 1e-4);
  }
}

TEST_CASE("a profile table has its jumps and kinks, and no medium outside its rows") {
  const Profile profile = Profile::table({0.1, 0.4, 0.4, 0.6, 0.8}, {1, 1, 0.5, 0.5, 0.1});
  CHECK(profile.start() == 0.1);
  CHECK(profile.end() == 0.8);
  CHECK(profile.weight(0.05) == 0);
  CHECK(profile.weight(0.4) == 1);
  CHECK(relative_error(profile.weight(0.7), 0.3) < 1e-14);
  REQUIRE(profile.breaks().size() == 3);
  CHECK(profile.breaks()[1].after.weight == 0.5);
  CHECK(relative_error(profile.breaks()[2].slope_change.weight, -2) < 1e-14);
}

TEST_CASE("the thermal mass of a splitting is that of its partons") {
  CHECK(Splitting{Channel::quark_to_gluon_quark, 0.25, 3}.mass2(16, 32) == 14);
  CHECK(Splitting{Channel::gluon_to_gluons, 0.25, 3}.mass2(16, 32) == 13);
  CHECK(Splitting{Channel::gluon_to_quarks, 0.25, 3}.mass2(16, 32) == 29);
}
