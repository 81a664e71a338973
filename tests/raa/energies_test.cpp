#include "raa/hadrons/builtin_tables.hpp"
#include "raa/made_up_fields.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

const std::string same_medium =
    "observable = raa | method = ho | Rbar = inf | centrality = 30 | T = 0.4 | sigma_NN = 60 | ";

} // namespace

TEST_CASE("R_AA is smooth in sqrt_s, also through an energy that has a table", "[energies]") {
  const std::string scan = same_medium + "hadron = charged | nuclear = on | pT = 15 | sqrt_s = ";
  for (const char* energies : {"199.98, 200, 200.02", "5019.5, 5020, 5020.5"}) {
    const std::vector<double> raa = values_of(scan + energies);
    CHECK(std::abs(raa[2] - raa[0]) < 1e-4);
    CHECK(std::abs(raa[0] - 2 * raa[1] + raa[2]) < 1e-6);
  }
  // A harder spectrum is less suppressed.
  const std::vector<double> raa =
      values_of(same_medium + "hadron = charged | pT = 15 | sqrt_s = log(130, 14000, 8)");
  CHECK(std::ranges::is_sorted(raa));
}

TEST_CASE("an energy or a momentum beyond the built-in spectra is refused", "[energies]") {
  const std::string scan = same_medium + "parton = gluon | ";
  check_scan_refusal(scan + "pT = 10 | sqrt_s = 62.4", "from 130 to 14000 GeV");
  check_scan_refusal(scan + "pT = 10 | sqrt_s = 200, 14001", "not 14001 GeV");
  check_scan_refusal(scan + "pT = 10 | sqrt_s = 5.02", "for TeV, write the unit");
  check_scan_refusal(scan + "pT = 1105 | sqrt_s = 2760", "span 2 to 1104 GeV");
  CHECK_NOTHROW(Plan(scan_of(scan + "pT = 2, 1104 | sqrt_s = 2.76 TeV")));
}
