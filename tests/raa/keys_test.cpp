#include "raa/made_up_fields.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

TEST_CASE("a scan of R_AA that can't be computed is refused by name") {
  const std::string medium = "observable = raa | T = 0.5 | centrality = 30 | ";
  const std::vector<std::pair<std::string, std::string>> refusals{
      {medium + "sqrt_s = 5020", "pT"},
      {medium + "pT = 10", "spectrum_power"},
      {medium + "pT = 4000 | sqrt_s = 5020", "beyond the built-in table"},
      {medium + "pT = 10 | sqrt_s = 5020 | hadron = D0 | parton = gluon", "doesn't fragment"},
      {medium + "pT = 10 | sqrt_s = 5020 | mQ = 1.5", "both charm and bottom"},
      {medium + "pT = 10 | spectrum_power = 5 | parton = gluon | mQ = 1.5", "only gluons"},
      {medium + "pT = 10 | spectrum_power = 5 | masses = thermal", "constant mg"},
      {medium + "pT = 10 | spectrum_power = 5 | mQ = 1.5 | E = 10", "E"},
      {medium + "pT = 10 | spectrum_power = 5 | Rbar = 100", "Rbar"},
      {medium + "pT = 10 | spectrum_power = 5 | impact = 3", "impact"},
      {medium + "pT = 10 | spectrum_power = 5 | flow = on", "flow"},
      {medium + "pT = 10 | spectrum_power = 5 | method = nested", "nested"},
      {medium + "pT = 10 | spectrum_power = 5 | L = 5", "L"},
      {"observable = raa | T = 0.5 | centrality = 100 | pT = 10 | spectrum_power = 5", "below 100"},
      {"observable = raa | profile = static | T = 0.5 | L = 5 | pT = 10 | spectrum_power = 5",
       "static"},
      {"observable = energy | profile = glauber | T = 0.5 | impact = 5 | omega = 1", "glauber"}};
  for (const auto& [scan, cause] : refusals) {
    check_scan_refusal(scan, cause);
  }
}

TEST_CASE("a plan says what a history holds, and where it is cut off while hot") {
  const auto remarks_on = [](size_t times, double edge) {
    const FieldGrid grid = field_of(
        nodes(0.6, 2, times), nodes(-edge, edge / 20, 41), [](double t, double x, double y) {
          return ellipse(t, (x + y) / std::numbers::sqrt2, (y - x) / std::numbers::sqrt2);
        });
    return plan_through(grid, in_field + "spectrum_power = 6 | pT = 20")->remarks();
  };
  const Remarks whole = remarks_on(9, 14);
  const std::map<std::string, std::string> facts(whole.facts.begin(), whole.facts.end());
  CHECK(facts.at("hottest").starts_with("T = 0.45 GeV at t = 0.6,"));
  CHECK(facts.at("Psi").starts_with("0.7854 rad"));
  CHECK(whole.warnings.empty());
  CHECK(remarks_on(9, 5).warnings.at(0).find("grid's edge") != std::string::npos);
  CHECK(remarks_on(3, 14).warnings.at(0).find("last time") != std::string::npos);
}
