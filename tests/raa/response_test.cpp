#include "fireball/glauber.hpp"
#include "raa/response/response.hpp"
#include "support/catch.hpp"

using namespace gluonscan;

TEST_CASE("a spectrum that gives a gamma distribution of losses has the known R") {
  // omega dI/domega = a exp(-omega/w) gives P = eps^(a - 1) exp(-eps/w)/(Gamma(a) w^a), and so
  // the mean of exp(-eps/slope) is (1 + w/slope)^-a.
  const double coupling = 0.4;
  const double strength = GENERATE(0.5, 6.0);
  const double width = GENERATE(0.3, 20.0);
  const double slope = 5;
  const auto falling = [&](double p) { return std::exp(-p / slope); };
  const std::array momenta{10.0, 40.0};
  const Response response({{{1, {"quark", falling, falling, 0, infinity}}}, nullptr}, momenta,
                          false, {});
  const Transfers spectrum = sample_transfers(
      [&](double omega) {
        return Estimate{coupling * strength * std::exp(-omega / width), 0};
      },
      {0.5, response.steepness(), 1e-6});
  const std::vector<double> found = response(std::array{spectrum});
  for (size_t i = 0; i < momenta.size(); ++i) {
    CHECK(response.errors()[i] < 1e-4);
    CHECK(std::abs(found[i] - std::pow(1 + width / slope, -coupling * strength)) <=
          response.errors()[i] + 2e-6);
  }
}

TEST_CASE("a spectrum that never falls off is refused") {
  const auto level = [](double) { return Estimate{1, 0}; };
  CHECK_THROWS_AS(sample_transfers(level, {1, 1, 1e-4}), OutOfReach);
}

TEST_CASE("the Glauber model of lead has the known participants and centralities") {
  const NuclearOverlap lead({208, 6.62, 0.546}, 6.76);
  double participants = 0;
  for (int i = 0; i < 100; ++i) {
    const double r = 0.15 * (i + 0.5);
    participants += 0.15 * 2 * pi * r * lead.participants({r, 0}, 0);
  }
  CHECK(participants > 405); // of 416 nucleons
  CHECK(participants < 416);
  // Up to grazing collisions the nuclei are black, so the share goes as the area. The inelastic
  // cross-section of Pb+Pb at 5.02 TeV is about 7.7 b.
  CHECK(relative_error(lead.impact_at(0.4), 2 * lead.impact_at(0.1)) < 1e-4);
  CHECK(relative_error(pi * square(lead.impact_at(0.1)) / 0.1, 770) < 0.04);
}
