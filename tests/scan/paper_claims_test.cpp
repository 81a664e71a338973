#include "support/scans.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

double full_over_glv(const std::string& scan) {
  const auto values = values_of(scan + " | method = full, glv");
  return values[0] / values[1];
}

double htl_over_yukawa(const std::string& scan) {
  return values_of(scan + " | rate = htl | match = yukawa")[0] / values_of(scan)[0];
}

} // namespace

TEST_CASE("full meets GLV at large x and kappa") {
  const auto gap = [](const std::string& point) {
    return std::abs(full_over_glv("observable = kt | n0L = 5 | " + point) - 1);
  };
  CHECK(gap("x = 10 | kappa = 30") < gap("x = 10 | kappa = 3") / 10);
  CHECK(gap("x = 10 | kappa = 100") < 0.02);
  CHECK(gap("x = 100 | kappa = 100") < 0.02);
  CHECK(std::round(100 * gap("x = 100 | kappa = 30")) == 10);
  CHECK(std::abs(full_over_glv("observable = energy | n0L = 5 | x = 1000 | Rbar = 1000") - 1) <
        0.04);
}

TEST_CASE("full lies below GLV at small x, and further in a denser medium") {
  for (const char* scan : {"observable = kt | x = 0.03 | kappa = 0.5",
                           "observable = energy | x = 0.1 | Rbar = 1000"}) {
    const double thin = full_over_glv(std::string(scan) + " | n0L = 1");
    CHECK(thin < 0.95);
    CHECK(full_over_glv(std::string(scan) + " | n0L = 5") < thin - 0.2);
  }
}

TEST_CASE("broadening lifts full above GLV at small x and large kappa") {
  CHECK(full_over_glv("observable = kt | n0L = 5 | x = 0.03 | kappa = 8") > 1.2);
  const double excess = full_over_glv("observable = kt | n0L = 5 | x = 0.03 | kappa = 10") - 1;
  CHECK(std::round(100 * excess) == 65);
}

TEST_CASE("the energy tail falls as 1/omega, but as 1/omega^2 in the harmonic approximation") {
  const auto values = values_of(
      "observable = energy | method = full, glv, ho | n0L = 5 | Rbar = 1000 | x = 300, 3000");
  CHECK(std::abs(std::log10(values[3] / values[0]) + 1) < 0.05);
  CHECK(std::abs(std::log10(values[4] / values[1]) + 1) < 0.05);
  CHECK(std::abs(std::log10(values[5] / values[2]) + 2) < 0.05);
}

TEST_CASE("the harmonic kt spectrum has a 1/k^4 tail too, below the full one") {
  const auto values =
      values_of("observable = kt | method = full, ho | n0L = 5 | x = 0.3 | kappa = 20, 40");
  CHECK(std::abs(std::log2(values[3] / values[1]) + 4) < 0.1);
  CHECK(values[3] < values[2] / 5);
}

TEST_CASE("matched HTL and Yukawa share their tails, and come closer in a denser medium") {
  CHECK(std::abs(htl_over_yukawa("observable = kt | n0L = 1 | x = 1 | kappa = 20") - 1) < 0.01);
  CHECK(std::abs(htl_over_yukawa("observable = energy | n0L = 1 | x = 300 | Rbar = inf") - 1) <
        0.01);
  const auto gap = [](const std::string& opacity) {
    return std::abs(htl_over_yukawa("observable = kt | x = 0.1 | kappa = 0.2 | n0L = " + opacity) -
                    1);
  };
  CHECK(gap("5") < gap("1") / 3);
  CHECK(gap("25") < gap("5") / 3);
}
