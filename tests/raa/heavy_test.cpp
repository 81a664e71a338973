#include "input/text.hpp"
#include "raa/losses/radiation.hpp"
#include "raa/made_up_fields.hpp"
#include "raa/soft_emission.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

TEST_CASE("each momentum takes the spectrum of its own dead cone") {
  // As in response_test.cpp, with a width that the dead cone lowers, beside a light parton.
  const double mass = 4.8;
  const double slope = 5;
  const auto width = [](double angle) { return 20 / (1 + 30 * angle); };
  // The heavy quark's spectrum is an exponential of its energy.
  const auto falling = [&](double p) { return std::exp(-p / slope); };
  const auto heavy = [&](double p) {
    return falling(std::hypot(p, mass)) * p / std::hypot(p, mass);
  };
  const std::array momenta{5.0, 12.0, 30.0, 80.0};
  const auto radiation = soft_radiation([&](const Trace&) {
    return [&](double omega, double dead_cone, const Request&) {
      return Estimate{std::exp(-omega / width(dead_cone)), 0};
    };
  });
  const auto suppression = soft_emission({{{0.4, {"bottom", heavy, heavy, 0, infinity, mass}},
                                           {0.9, {"gluon", falling, falling, 0, infinity}}},
                                          nullptr},
                                         {radiation}, momenta, {});
  const Suppressions found = suppression->along({{{0, 0.3, 1}, {3, 0.3, 1}}}, {true, 1e-4}, {});
  for (size_t i = 0; i < momenta.size(); ++i) {
    const double p = momenta[i];
    const double expected =
        (heavy(p) * std::pow(1 + width(mass / std::hypot(mass, p)) / slope, -0.4) +
         falling(p) * std::pow(1 + width(0) / slope, -0.9)) /
        (heavy(p) + falling(p));
    const double error = suppression->without_medium().errors[i] + found.errors[i];
    CHECK(std::abs(found.values[i] - expected) <= error);
    CHECK(error < 1e-4);
  }
}

TEST_CASE("a tail that looks like a power before the dead cone is followed past it") {
  const double bend = 2000;
  const auto emitted = [&](double omega) {
    return Estimate{omega < 1 ? omega : std::pow(omega, -0.8) / (1 + std::pow(omega / bend, 3)), 0};
  };
  const Transfers sampled = sample_transfers(emitted, {0.5, 0.1, 1e-5}, bend);
  const auto past_the_bend = static_cast<size_t>(17 - sampled.first);
  CHECK(relative_error(sampled.values.at(past_the_bend), emitted(std::exp(8.5)).value) < 1e-12);
}

TEST_CASE("heavy quarks among light ones get a note, and mQ = 0 makes them light") {
  const std::string scan =
      "observable = raa | method = ho | Rbar = inf | centrality = 5 | T = 0.4 | "
      "pT = 20 | tolerance = 1e-2";
  const auto table = [](const std::string& species) {
    return TableTexts{{"spectrum_file", "pT gluon " + species +
                                            "\n10 9 9 9\n30 .1 .1 .1\n100 1e-3 1e-3 1e-3\n"
                                            "1000 1e-9 1e-9 1e-9\n"}};
  };
  const Plan plan(scan_of(scan, table("charm bottom")));
  CHECK(join(plan.remarks().notes, " ").find("mQ = 0") != std::string::npos);
  CHECK(mismatch(values_of(scan + " | mQ = 0", table("charm bottom")),
                 values_of(scan + " | mQ = 0", table("quark bottom"))) < 1e-9);
}

TEST_CASE("a heavy quark in a slab has the R of its quenching weights", "[heavy]") {
  const FieldGrid slab =
      field_of({0, 3}, {-10, 10}, [](double, double, double) { return Cell{0.3}; });
  const std::string quark = "Rbar = inf | mQ = 4.8 | mg = 0.4 | tolerance = 1e-2 | ";
  const Entry found =
      suppression_of(*plan_through(slab, in_field + quark + "spectrum_power = 6 | pT = 6.4",
                                   {{"collisions_file", "-1 -1 1\n-1 1 1\n1 -1 1\n1 1 1\n"}}))[0];

  const double step = std::log(1e6) / 60;
  const auto weights = entries_of("observable = quenching | rate = htl | T = 0.3 | L = 3 | " +
                                  quark + "E = 8 | deltaE = log(1e-4, 100, 61)");
  // p0 is left out of the sum, so that it need not be known: all the weights add up to 1.
  double expected = 1;
  for (size_t i = 0; i < weights.size(); ++i) {
    const double loss = 1e-4 * std::exp(step * to_real(i));
    // The loss shifts dsigma/dE, which goes as E/p^7.
    const double p = std::sqrt(square(8 + loss) - square(4.8));
    expected -= step * loss * weights[i].value() * (1 - (1 + loss / 8) * std::pow(p / 6.4, -7));
  }
  CHECK(std::abs(found.value(0) - expected) <= found.error(0) + 1e-2 * (1 - expected));
}

TEST_CASE("at 10 GeV, B is less suppressed than D", "[heavy]") {
  const std::string scan =
      "observable = raa | sqrt_s = 5020 | centrality = 5 | T = 0.5 | pT = 10 | "
      "method = glv | Rbar = inf | tolerance = 3e-2 | hadron = ";
  const Entry bottom = entries_of(scan + "B")[0];
  const Entry charm = entries_of(scan + "D0")[0];
  CHECK(bottom.value() - bottom.error() > charm.value() + charm.error());
}
