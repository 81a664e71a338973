#include "support/scans.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

const std::string partons =
    "observable = raa | profile = hydro | method = ho | Rbar = inf | hadron = charged | pT = 10 | ";
const std::string oxygen =
    partons +
    "nucleus = O | sqrt_s = 5020 | centrality = 0-20 | tolerance = 0.02 | v_tolerance = 0.004 | ";

} // namespace

TEST_CASE("hydro refuses what it can't honour, with the reason", "[keys]") {
  check_scan_refusal(oxygen + "T = 0.4", "would erase their fluctuations");
  check_scan_refusal(oxygen + "rate = yukawa | T = 0.4", "would erase their fluctuations");
  check_scan_refusal(oxygen + "rate = yukawa | n0 = 1 | mu = 1", "no hottest point");
  check_scan_refusal(oxygen + "screening = fixed", "no hottest point");
  check_scan_refusal(oxygen + "screening = thermal | mD = 0.8", "no hottest point");
  check_scan_refusal(oxygen + "qhat = 2", "give qhat_factor");
  check_scan_refusal(oxygen + "seed = 1.5", "whole number");
  check_scan_refusal(oxygen + "seed = 1e16", "below 1e15");
  check_scan_refusal(oxygen + "T_end = 0.05", "equation of state");
  check_scan_refusal(oxygen + "nucleon_width = 0.01", "between 0.2 and 2 fm");
  check_scan_refusal(partons + "sqrt_s = 5020 | impact = 3", "give a centrality");
  check_scan_refusal(partons + "sqrt_s = 5020", "centrality");
  check_scan_refusal(partons + "sqrt_s = 5020 | centrality = 90-110", "end by 100");
  check_scan_refusal(partons + "sqrt_s = 5020 | centrality = 0-0.01", "wide");
  check_scan_refusal(
      "observable = raa | profile = hydro | pT = 10 | spectrum_power = 6 | centrality = 0-5",
      "multiplicity");
}

TEST_CASE("hydro has its own defaults", "[keys]") {
  const Plan plan(scan_of(partons + "sqrt_s = 200 | centrality = 20"));
  const Scan& scan = plan.scan();
  CHECK(scan.choice("flow") == "on");
  CHECK(scan.members("harmonics") == Names{"2", "3"});
  CHECK(scan.tolerance == 1e-2);
  CHECK(scan.tolerance_of("v_tolerance") == 2e-3);
  CHECK(scan.defaults.at("sigma_NN") == 42);
  CHECK(plan.notes().at(0).find("the class of 1 per cent around it") != std::string::npos);
}

TEST_CASE("seeds agree within their errors, and R_AA is smooth in the keys", "[keys]") {
  const std::vector<Entry> seeds = entries_of(oxygen + "seed = 1, 2");
  CHECK(seeds[0].value() != seeds[1].value());
  for (size_t output = 0; output < 3; ++output) {
    CHECK(std::abs(seeds[0].value(output) - seeds[1].value(output)) <
          std::hypot(seeds[0].error(output), seeds[1].error(output)));
  }
  CHECK(seeds[0].value(1) > 2 * seeds[0].error(1));
  for (const char* line : {"alpha_s = 0.29, 0.3, 0.31", "multiplicity = 130, 137, 144"}) {
    const std::vector<double> raa = values_of(oxygen + line);
    CAPTURE(line, raa);
    CHECK(raa[0] > raa[2]);
    CHECK(std::abs(raa[0] - 2 * raa[1] + raa[2]) < 0.1 * (raa[0] - raa[2]));
    // 137 is the multiplicity that the default gives 0-5 %.
    CHECK(std::abs(raa[1] - seeds[0].value()) < seeds[0].error());
  }
}
