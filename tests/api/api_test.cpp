#include "gluonscan/gluonscan.hpp"
#include "gluonscan/grid.hpp"

#include "support/catch.hpp"

#include <future>

using namespace gluonscan;

namespace {

const char* const released = RELEASED_FOLDER "/format1.h5";

double spectrum_at(double opacity, double x, double kappa) {
  return evaluate({{"observable", "kt"}, {"n0L", opacity}, {"x", x}, {"kappa", kappa}})[0].value;
}

} // namespace

TEST_CASE("evaluate orders its points as the inputs are") {
  const auto values =
      evaluate({{"observable", "kt"}, {"kappa", {1, 2, 3}}, {"n0L", 5}, {"x", "0.1, 1"}});
  REQUIRE(values.size() == 6);
  CHECK(values[3].converged);
  CHECK(std::abs(values[3].value - spectrum_at(5, 1, 2)) <= values[3].error);
  CHECK(std::abs(values[4].value - spectrum_at(5, 0.1, 3)) <= values[4].error);
}

TEST_CASE("evaluate throws for bad input and for a point beyond reach") {
  check_refusal([] { evaluate({{"observable", "kt"}, {"kapa", 0}}); }, "did you mean 'kappa'");
  CHECK_THROWS_AS(spectrum_at(1, 1e-300, 1), Error);
}

TEST_CASE("threads get the same values as one caller") {
  const Grid grid(released);
  const auto work = [&] { return spectrum_at(2, 0.3, 1) + grid({1.5, 0.2, 1.1}); };
  auto first = std::async(std::launch::async, work);
  auto second = std::async(std::launch::async, work);
  CHECK(first.get() == work());
  CHECK(second.get() == work());
}

TEST_CASE("a grid interpolates inside its axes, whatever their order in the file") {
  const Grid grid(released);
  CHECK(grid.axes() == std::vector<std::string>{"n0L", "x", "kappa"});
  CHECK(grid.nodes("n0L") == std::vector<double>{1, 1.5, 2});
  CHECK(grid.converged());
  CHECK(relative_error(grid({2, 0.1, 3}), spectrum_at(2, 0.1, 3)) < 1e-4);
  CHECK(relative_error(grid({1.2, 0.037, 2.1}), spectrum_at(1.2, 0.037, 2.1)) < 3e-3);
}

TEST_CASE("a grid refuses what it doesn't hold") {
  const Grid grid(released, "glv");
  CHECK_THROWS_AS(grid({2.001, 0.1, 1}), RangeError);
  CHECK_THROWS_AS(grid({1, NAN, 1}), RangeError);
  check_refusal([&] { grid({1, 0.1}); }, "3 coordinates (n0L, x, kappa)");
  check_refusal([] { const Grid other(released, "ho"); }, "its methods are full, glv");
  check_refusal([] { const Grid other("missing.h5"); }, "can't read missing.h5");
}
