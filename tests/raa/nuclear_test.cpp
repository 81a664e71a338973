#include "input/text.hpp"
#include "raa/hadrons/builtin_tables.hpp"
#include "raa/hadrons/fragmentation_table.hpp"
#include "raa/made_up_fields.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

const std::string by_oscillator = "method = ho | Rbar = inf | ";
const std::string oscillator_glauber =
    "observable = raa | centrality = 30 | T = 0.4 | " + by_oscillator;
/// Its partons lose less than 1e-4 of their yield.
const std::string thin_glauber = oscillator_glauber + "alpha_s = 1e-3 | ";

using OfMomentum = std::function<double(double)>;

std::string momentum_table(const std::string& header, const std::vector<OfMomentum>& columns,
                           double highest = 3000) {
  std::string text = header + "\n";
  for (int row = 0; row <= 60; ++row) {
    const double pT = 3 * std::pow(highest / 3, row / 60.0);
    text += fmt::format("{:.12g}", pT);
    for (const OfMomentum& column : columns) {
      text += fmt::format(" {}", column(pT));
    }
    text += "\n";
  }
  return text;
}

double quark_ratio(double p) { return 1.1 - 0.5 / (1 + p / 10); }
double gluon_ratio(double p) { return 1 + 0.2 * std::sin(std::log(p)); }

TableTexts made_up_ratios(const std::string& header = "pT[GeV] quark gluon") {
  return {{"nuclear_file", momentum_table(header, {quark_ratio, gluon_ratio})}};
}

bool plan_notes(const std::string& scan, const TableTexts& tables, const std::string& words) {
  return std::ranges::any_of(Plan(scan_of(scan, tables)).remarks().notes, [&](const auto& note) {
    return note.find(words) != std::string::npos;
  });
}

} // namespace

TEST_CASE("a thin medium leaves the nuclear ratio of a parton alone", "[nuclear]") {
  const std::string scan = thin_glauber + "spectrum_power = 6 | pT = 3, 17, 200";
  CHECK(mismatch(values_of(scan, made_up_ratios()),
                 {quark_ratio(3), quark_ratio(17), quark_ratio(200)}) < 2e-4);
  const std::vector gluons{gluon_ratio(3), gluon_ratio(17), gluon_ratio(200)};
  CHECK(mismatch(values_of(scan + " | parton = gluon", made_up_ratios("pT R_q R_g")), gluons) <
        2e-4);
  CHECK(mismatch(values_of(scan + " | nuclear_columns = pT, -, quark", made_up_ratios()), gluons) <
        2e-4);
  CHECK(mismatch(values_of(scan + " | nuclear = off", made_up_ratios()), {1, 1, 1}) < 2e-4);
  CHECK(plan_notes(scan + " | nuclear = off", made_up_ratios(), "unused"));
}

TEST_CASE("a thin medium gives hadrons the nuclear ratio folded by hand", "[nuclear]") {
  const OfMomentum quarks = [](double p) { return std::pow(p, -5); };
  const OfMomentum gluons = [](double p) { return 30 * std::pow(p, -6); };
  TableTexts tables = made_up_ratios();
  tables["spectrum_file"] = momentum_table("pT[GeV] quark gluon", {quarks, gluons});
  const FragmentationTable pions = read_fragmentation(builtin_fragmentation("pi0"));
  std::vector<double> expected;
  for (const double pT : {8.0, 60.0}) {
    double in_pp = 0;
    double in_nuclei = 0;
    for (int i = 0; i < 950; ++i) {
      const double z = 0.0505 + 0.001 * i;
      const double p = pT / z;
      const double from_quarks = pions.D("quark", z, p) * quarks(p) / z;
      const double from_gluons = pions.D("gluon", z, p) * gluons(p) / z;
      in_pp += from_quarks + from_gluons;
      in_nuclei += from_quarks * quark_ratio(p) + from_gluons * gluon_ratio(p);
    }
    expected.push_back(in_nuclei / in_pp);
  }
  CHECK(mismatch(values_of(thin_glauber + "hadron = pi0 | pT = 8, 60", tables), expected) < 2e-4);
}

TEST_CASE("the nuclear ratio is that before the loss, and its table's end is in the error",
          "[nuclear]") {
  // A ratio that is a power makes the spectrum steeper.
  const OfMomentum ratio = [](double p) { return std::pow(p / 20, -0.4); };
  const std::string scan = oscillator_glauber + "pT = 20 | spectrum_power = ";
  const Entry steeper = entries_of(scan + "5.4").at(0);
  const auto ending_at = [&](double highest) {
    return TableTexts{{"nuclear_file", momentum_table("pT[GeV] quark", {ratio}, highest)}};
  };
  const Entry whole = entries_of(scan + "5", ending_at(3000)).at(0);
  CHECK(whole.status == Status::done);
  CHECK(std::abs(whole.value() - steeper.value()) < whole.error() + steeper.error());
  CHECK(!plan_notes(scan + "5", ending_at(3000), "ends at"));

  const Entry cut = entries_of(scan + "5", ending_at(21)).at(0);
  CHECK(cut.status != Status::done);
  CHECK(std::abs(cut.value() - steeper.value()) > 2 * steeper.error());
  CHECK(std::abs(cut.value() - steeper.value()) < cut.error());
  CHECK(plan_notes(scan + "5", ending_at(21), "ends at 21 GeV"));
}

TEST_CASE("nuclear = on takes the table of the nucleus and the energy", "[nuclear]") {
  const auto check_row = [](const std::string& nucleus, double sqrt_s, const std::string& species,
                            const auto& solve) {
    const PartonTable table = builtin_nuclear_ratios(nucleus).at(sqrt_s);
    const std::string keys = fmt::format("nuclear = on | nucleus = {} | sqrt_s = {} | pT = {} | ",
                                         nucleus, sqrt_s, table.pT[8]);
    CAPTURE(keys);
    CHECK(relative_error(solve(keys + "parton = " + species), table.spectra.at(species)[8]) < 2e-4);
  };
  const auto in_glauber = [](const std::string& keys) {
    return values_of(thin_glauber + keys).at(0);
  };
  check_row("Pb", 5020, "gluon", in_glauber);
  check_row("O", 5360, "quark", in_glauber);
  check_row("Xe", 5440, "gluon",
            [&](const std::string& keys) { return in_glauber(keys + " | spectrum_power = 6"); });

  const FieldGrid grid = field_of(nodes(0.6, 2, 9), nodes(-14, 0.7, 41),
                                  [](double t, double x, double y) { return ellipse(t, x, y); });
  const std::string field = in_field + by_oscillator + "alpha_s = 1e-3 | ";
  check_row("Au", 200, "quark", [&](const std::string& keys) {
    return suppression_of(*plan_through(grid, field + keys)).at(0).value();
  });
  const auto check_field_refusal = [&](const std::string& keys, const std::string& cause) {
    check_refusal([&] { plan_through(grid, field + "pT = 10 | sqrt_s = 200 | " + keys); }, cause);
  };
  check_field_refusal("nuclear = on", "give nucleus");
  const auto named = plan_through(grid, field + "pT = 10 | sqrt_s = 200 | nucleus = Au");
  CHECK(join(named->notes(), " ").find("only names the nuclei") != std::string::npos);
  check_field_refusal("spectrum_power = 6", "nothing uses sqrt_s");
  CHECK_NOTHROW(plan_through(
      grid,
      field + "pT = 10 | sqrt_s = 200 | spectrum_power = 6 | nucleus = Au | nuclear = off, on"));
}

TEST_CASE("nuclear ratios that can't be known are refused by name", "[nuclear]") {
  const std::string power = oscillator_glauber + "spectrum_power = 6 | ";
  check_scan_refusal(power + "pT = 10 | nuclear = on", "give sqrt_s");
  check_scan_refusal(power + "pT = 90 | nuclear = on | sqrt_s = 200", "ratios of Pb for 200 GeV");
  check_scan_refusal(power + "pT = 10 | nuclear_columns = pT, quark", "needs a nuclear_file");
  check_scan_refusal(power + "pT = 2.9", "span 3 to 3000 GeV", made_up_ratios());
  check_scan_refusal(power + "pT = 3001", "span 3 to 3000 GeV", made_up_ratios());
  check_scan_refusal(power + "pT = 2 | hadron = pi0", "starts at 3 GeV", made_up_ratios());
  check_scan_refusal(oscillator_glauber + "pT = 10 | sqrt_s = 200 | mQ = 0",
                     "no ratio of bottom or charm", made_up_ratios());
  check_scan_refusal(power + "pT = 10", "has a unit", made_up_ratios("pT quark[mb/GeV] gluon"));
  check_scan_refusal(power + "pT = 10", "'strange'", made_up_ratios("pT quark strange"));
  for (const auto& [rows, cause] :
       std::map<std::string, std::string>{{"5 90\n10 95\n20 101\n40 105", "near 1"},
                                          {"5 1\n10 -1\n20 1\n40 1", "ratios must be above 0"},
                                          {"5 1\n40 1", "four rows"}}) {
    check_scan_refusal(power + "pT = 10", cause, {{"nuclear_file", "pT quark\n" + rows + "\n"}});
  }
  check_scan_refusal("observable = energy | T = 0.4 | L = 4 | omega = 1 | nuclear = on", "raa");
}
