#include "input/text.hpp"
#include "raa/made_up_fields.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

const std::string quick = in_field + "spectrum_power = 6 | pT = 20 | tolerance = 3e-3";

template <class Function> FieldGrid small_field(Function cell) {
  return field_of(nodes(0.6, 0.4, 26), nodes(-10, 0.25, 81), cell);
}

} // namespace

TEST_CASE("v2 vanishes for a round medium") {
  const FieldGrid round =
      small_field([](double t, double x, double y) { return ellipse(t, x, y, 2, 2); });
  const Entry found = suppression_of(*plan_through(round, quick + " | flow = on"))[0];
  CHECK(found.value(0) < 0.9);
  CHECK(std::abs(found.value(1)) <= found.error(1));
}

TEST_CASE("turning and shifting a medium with its flow changes nothing") {
  const auto turned_by = [](double angle, double shift) {
    const FieldGrid grid = small_field([=](double t, double x, double y) {
      const Complex turn = std::polar(1.0, angle);
      const Complex place = Complex(x - shift, y + shift / 2) / turn;
      const Cell cell = ellipse(t, place.real(), place.imag(), 1.6, 2.4);
      const Complex flow = Complex(cell.flow_x, cell.flow_y) * turn;
      return Cell{cell.temperature, flow.real(), flow.imag()};
    });
    return suppression_of(*plan_through(grid, quick + " | flow = on"))[0];
  };
  const Entry upright = turned_by(0, 0);
  const Entry turned = turned_by(2.1, 1.3);
  CHECK(upright.value(1) > 10 * upright.error(1));
  for (const size_t output : {0, 1}) {
    CHECK(std::abs(turned.value(output) - upright.value(output)) <=
          turned.error(output) + upright.error(output));
  }
}

TEST_CASE("where every path is one brick, R_AA follows from the brick's quenching weights") {
  const std::string method = GENERATE("method = full | rate = htl", "method = glv | rate = htl",
                                      "method = full | rate = yukawa | n0 = 1.5 | mu = 0.5");
  const bool is_thermal = method.ends_with("htl");
  // The partons start within 1 fm of the centre of a wide slab, which lasts for 3 fm.
  const FieldGrid slab =
      field_of({0, 3}, {-10, 10}, [](double, double, double) { return Cell{0.3}; });
  const Entry found = suppression_of(
      *plan_through(slab, in_field + method + " | spectrum_power = 6 | pT = 20 | Rbar = inf",
                    {{"collisions_file", "-1 -1 1\n-1 1 1\n1 -1 1\n1 1 1\n"}}))[0];

  const size_t count = 161;
  const double step = std::log(1e8) / to_real(count - 1);
  const auto weights = entries_of(fmt::format(
      "observable = quenching | {} | L = 3 | Rbar = inf | deltaE = log(1e-5, 1e3, {}) | "
      "tolerance = 1e-3",
      method + (is_thermal ? " | T = 0.3" : ""), count));
  double expected = weights[0].value(1);
  for (size_t i = 0; i < count; ++i) {
    const double loss = 1e-5 * std::exp(step * to_real(i));
    expected += step * loss * weights[i].value() * std::pow(1 + loss / 20, -6);
  }
  CAPTURE(method, found.value(0), expected);
  CHECK(std::abs(found.value(0) - expected) <= found.error(0) + 1e-3 * expected);
  CHECK(std::abs(found.value(1)) <= found.error(1));
}

TEST_CASE("partons that start in the centre of a Glauber medium lose more than the others") {
  const std::string scan = "observable = raa | method = ho | Rbar = inf | T = 0.4 | impact = 8 | "
                           "spectrum_power = 6 | pT = 20 | tolerance = 1e-2 | flow = off";
  const TableTexts centre{{"collisions_file", "-1 -1 1\n-1 1 1\n1 -1 1\n1 1 1\n"}};
  const TableTexts outside{{"collisions_file", "40 40 1\n40 41 1\n41 40 1\n41 41 1\n"}};
  CHECK(values_of(scan, centre)[0] < 0.95 * values_of(scan)[0]);
  CHECK(values_of(scan, outside)[0] == 1);
}

TEST_CASE("a medium that is nowhere hot suppresses nothing") {
  const FieldGrid cold =
      field_of({0, 3}, {-5, 5}, [](double, double, double) { return Cell{0.1}; });
  const auto plan = plan_through(cold, quick);
  CHECK(join(plan->remarks().warnings, " ").find("nowhere as hot") != std::string::npos);
  const Entry found = suppression_of(*plan)[0];
  CHECK(found.value(0) == 1);
  CHECK(found.value(1) == 0);
}
