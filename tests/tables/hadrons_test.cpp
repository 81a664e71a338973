#include "raa/hadrons/builtin_tables.hpp"
#include "raa/hadrons/fragmentation_table.hpp"
#include "raa/hadrons/spectrum_table.hpp"
#include "support/catch.hpp"

#include <fmt/format.h>

#include <algorithm>

using namespace gluonscan;

namespace {

using Refusals = std::vector<std::pair<std::string, const char*>>;

double model_fragmentation(double z, double Q) {
  return std::pow(1.1 - z, 2) / z * std::pow(Q, -z / 4);
}

/// Two blocks in Q. The parton with the number n has (10 + n) times the model, and the gluon is
/// last.
std::string lhapdf_text() {
  std::string text = "PdfType: central\nFormat: lhagrid1\n---\n";
  for (const std::vector<double>& scales :
       {std::vector{1.0, 2.0, 4.0}, {4.0, 8.0, 16.0, 32.0, 64.0}}) {
    std::string rows;
    for (int i = 5; i <= 50; ++i) {
      const double z = i / 50.0;
      text += fmt::format("{} ", z);
      for (const double Q : scales) {
        for (const int number : {-4, -3, -2, -1, 1, 2, 3, 4, 21}) {
          rows += fmt::format("{:E} ", (10 + number) * z * model_fragmentation(z, Q));
        }
        rows += "\n";
      }
    }
    text += "\n";
    for (const double Q : scales) {
      text += fmt::format("{} ", Q);
    }
    text += "\n-4 -3 -2 -1 1 2 3 4 21\n" + rows + "---\n";
  }
  return text;
}

/// dsigma/dpT of hadrons, by the midpoint rule in ln p over the rows of the spectra.
double folded(const PartonTable& partons, const FragmentationTable& hadrons, double pT) {
  constexpr int steps = 20;
  double sum = 0;
  for (const auto& [species, spectrum] : partons.spectra) {
    for (std::size_t i = 0; i + 1 < spectrum.size(); ++i) {
      const double width = std::log(partons.pT[i + 1] / partons.pT[i]);
      for (int step = 0; step < steps; ++step) {
        const double share = (step + 0.5) / steps;
        const double p = partons.pT[i] * std::exp(share * width);
        sum += width / steps * hadrons.D(species, pT / p, p) * spectrum[i] *
               std::pow(spectrum[i + 1] / spectrum[i], share);
      }
    }
  }
  return sum;
}

} // namespace

TEST_CASE("spectra are read by species, in one unit and in rising order") {
  const PartonTable table = read_spectrum_table(
      {"s.txt", "p_T [TeV],Gluons [mb/GeV],c [mub/GeV],c_err\n"
                "0.05,0,1,1\n0.04,1,2000,1\n0.03,2,3000,1\n0.02,4,4000,1\n0.01,8,5000,1"});
  CHECK(table.pT == std::vector<double>{10, 20, 30, 40});
  REQUIRE(table.spectra.size() == 2);
  CHECK(relative_error(table.spectra.at("gluon")[0] / table.spectra.at("charm")[0], 1.6) < 1e-12);
  for (const auto& [header, cause] :
       Refusals{{"", "needs a header"},
                {"pT quark gloun", "'gloun' is none of"},
                {"pT quark q", "two columns"},
                {"pT^2 quark gluon", "named pT"},
                {"pT quark[mb/GeV] gluon", "one unit"},
                {"pT quark[mb/GeV^2] gluon[mb/GeV^2]", "dsigma/dpT"}}) {
    check_refusal(
        [header = header] {
          read_spectrum_table({"s.txt", header + "\n5 9 9\n10 5 5\n20 2 2\n40 1 1"});
        },
        cause);
  }
  check_refusal(
      [] {
        read_spectrum_table({"s.txt", "pT g\n1 9\n2 0\n3 2\n4 1\n5 1"});
      },
      "s.txt:3:");
}

TEST_CASE("a table of D(z) is interpolated smoothly, and safely next to 0") {
  std::string text = "z D_q(z) gluon";
  for (int i = 20; i > 0; --i) {
    text += fmt::format("\n{} {} {}", i / 20.0, std::pow(i / 20.0, -1.5),
                        i < 16    ? 1.0
                        : i == 16 ? 1e-90
                                  : 17.0 - i);
  }
  const FragmentationTable table = read_fragmentation({"f.txt", text});
  CHECK(!table.depends_on_scale());
  CHECK(table.species() == std::vector<std::string>{"gluon", "quark"});
  CHECK(table.z_min() == 0.05);
  for (const double z : {0.05, 0.07, 0.52, 0.99, 1.0}) {
    CHECK(relative_error(table.D("quark", z, 10), std::pow(z, -1.5)) < 1e-12);
  }
  CHECK(table.D("gluon", 0.72, 10) <= 1.25);
  CHECK(relative_error(table.D("gluon", 0.925, 10), -1.5) < 1e-12);
  CHECK(table.D("quark", 0.04, 10) == 0);
  CHECK(table.D("charm", 0.5, 10) == 0);
  for (const auto& [bad, cause] : Refusals{{"z zD_g g\n0.1 1 1\n0.5 1 1", "'zD_g' is none of"},
                                           {"z g*z\n0.1 1\n0.5 1", "D(z) itself"},
                                           {"z g\n0.1 1\n1.5 1", "f.txt:3: z must be"},
                                           {"z g\n0.1 1\n0.1 2", "stands twice"},
                                           {"Q z g\n2 0.1 1\n2 0.5 1\n4 0.1 1", "for each Q"}}) {
    check_refusal([bad = bad] { read_fragmentation({"f.txt", bad}); }, cause);
  }
}

TEST_CASE("an LHAPDF member keeps its dependence on Q") {
  const std::string text = lhapdf_text();
  const FragmentationTable table = read_fragmentation({"m.dat", text});
  CHECK(table.depends_on_scale());
  CHECK(table.zs().size() == 46);
  const std::string indented =
      " PdfType: central\n Format: lhagrid1\n " + text.substr(text.find("---"));
  CHECK(read_fragmentation({"m.dat", indented}).D("gluon", 0.5, 3) == table.D("gluon", 0.5, 3));
  check_refusal([&] { read_fragmentation({"m.dat", text}, "z, g"); }, "fragmentation_columns");
  for (const double z : {0.1, 0.113, 0.47, 0.83}) {
    for (const double Q : {0.5, 1.5, 4.0, 5.0, 50.0, 900.0}) {
      CAPTURE(z, Q);
      const double expected = model_fragmentation(z, std::clamp(Q, 1.0, 64.0));
      CHECK(relative_error(table.D("quark", z, Q), 10 * expected) < 1e-4);
      CHECK(relative_error(table.D("charm", z, Q), 10 * expected) < 1e-4);
      CHECK(relative_error(table.D("gluon", z, Q), 31 * expected) < 1e-4);
    }
  }
  for (const auto& [bad, cause] : Refusals{{text.substr(0, text.size() / 2), "cut off"},
                                           {text.substr(0, text.size() - 8), "cut off"},
                                           {"SetDesc: a set\nFormat: lhagrid1\n", "give a member"},
                                           {"PdfType: central\nFormat: other\n---\n", "'other'"}}) {
    check_refusal([bad = bad] { read_fragmentation({"m.dat", bad}); }, cause);
  }
}

TEST_CASE("the built-in tables give hadron spectra of the known steepness") {
  REQUIRE(builtin_hadrons() == std::vector<std::string>{"B", "D0", "charged", "pi0"});
  for (const double sqrt_s : {200.0, 5020.0}) {
    const PartonTable partons = builtin_spectra().at(sqrt_s);
    CHECK(partons.spectra.size() == 4);
    CHECK(partons.report.notes.empty());
    for (const std::string& hadron : builtin_hadrons()) {
      const FragmentationTable table = read_fragmentation(builtin_fragmentation(hadron));
      const double pT = sqrt_s == 200 ? 12 : 40;
      const double power =
          std::log(folded(partons, table, pT) / folded(partons, table, 1.2 * pT)) / std::log(1.2);
      CAPTURE(sqrt_s, hadron, power);
      // dsigma/dpT falls as pT^-7 at RHIC and pT^-5 at the LHC.
      CHECK(std::abs(power - (sqrt_s == 200 ? 7 : 5)) < 1);
    }
  }
  check_refusal([] { builtin_fragmentation("kaon"); }, "'kaon'");
}
