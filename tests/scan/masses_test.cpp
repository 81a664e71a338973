#include "support/scans.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

const std::string plasma = "rate = htl | T = 0.3 | ";

} // namespace

TEST_CASE("a vanishing mass gives the massless result") {
  const std::string scan =
      plasma + GENERATE("observable = kt | L = 4 | omega = 5 | k = 0.5, 2 | method = full, glv, ho",
                        "observable = energy | L = 4 | omega = 0.5, 20 | method = full, glv, ho",
                        "observable = energy | L = 4 | omega = 5 | Rbar = inf",
                        "observable = kt | L = 6 | omega = 5 | k = 1 | profile = power | t0 = 0.6",
                        "observable = quenching | L = 2 | deltaE = 2 | tolerance = 1e-3");
  const double tolerance = scan.find("tolerance") == std::string::npos ? 2e-4 : 2e-3;
  CAPTURE(scan);
  const std::vector<double> massless = values_of(scan);
  CHECK(mismatch(values_of(scan + " | mg = 1e-4"), massless) < tolerance);
  CHECK(mismatch(values_of(scan + " | mQ = 1e-3 | E = 100"), massless) < tolerance);
  CHECK(values_of(scan + " | mQ = 0 | E = 100") == massless);
}

TEST_CASE("a vanishing mass gives the massless splitting") {
  const std::string scan = plasma +
                           GENERATE("observable = splitting", "observable = splitting_rate") +
                           " | L = 3 | E = 20 | z = 0.3 | channel = " + GENERATE("q->gq", "g->qq");
  CAPTURE(scan);
  CHECK(mismatch(values_of(scan + " | mQ = 1e-4"), values_of(scan)) < 2e-4);
}

TEST_CASE("a table of a brick gives the brick's massive spectrum") {
  // The table is read over time, and the brick from its final state or its rate.
  const std::string scan =
      "rate = htl | omega = 3 | mQ = 4.8 | E = 15 | mg = 0.3 | method = full, glv | " +
      std::string(GENERATE("observable = kt | k = 0, 1.5, 4", "observable = energy | Rbar = inf"));
  const auto brick = entries_of(scan + " | T = 0.3 | L = 4");
  const auto table =
      entries_of(scan + " | profile = table", {{"profile_file", "t[fm] T[GeV]\n0 0.3\n4 0.3\n"}});
  REQUIRE(table.size() == brick.size());
  for (size_t i = 0; i < table.size(); ++i) {
    CAPTURE(scan, i);
    CHECK(table[i].status == Status::done);
    CHECK(std::abs(table[i].value() - brick[i].value()) <= table[i].error() + brick[i].error());
  }
}

TEST_CASE("the two ways to a massive spectrum agree where each converges worst") {
  // A thin harmonic medium has a source that grows with the dipole, a large k feels the earliest
  // times, and a large mass leaves the errors of the steps as waves.
  const std::string scan =
      "mu = 1 | observable = " +
      std::string(GENERATE(
          "kt | tolerance = 1e-5 | method = ho | n0L = 0.01 | x = 0.5 | mg = 0.2 | kappa = 0.2, 3",
          "energy | Rbar = inf | method = ho | n0L = 0.365 | x = 60 | mg = 0.14 | tolerance = 3e-5",
          "kt | tolerance = 1e-6 | n0L = 1 | x = 1 | mg = 1 | kappa = 10",
          "kt | tolerance = 1e-3 | n0L = 60 | x = 27 | mg = 0.2 | kappa = 1.25",
          "kt | tolerance = 1e-3 | n0L = 24 | x = 106 | mg = 34.5 | kappa = 4, 14"));
  const auto brick = entries_of(scan + " | L = 4");
  const auto table = entries_of(scan + " | profile = table", {{"profile_file", "t w\n0 1\n4 1\n"}});
  for (size_t i = 0; i < brick.size(); ++i) {
    CAPTURE(scan, i);
    CHECK(table[i].status == Status::done);
    CHECK(brick[i].status == Status::done);
    CHECK(std::abs(table[i].value() - brick[i].value()) <= table[i].error() + brick[i].error());
  }
}

TEST_CASE("a thin harmonic path counts its rounding, with a mass as without") {
  // The spectrum is 6e-5 of the complex value that holds it, which is good to 1e-9.
  const auto found =
      entries_of("observable = energy | method = ho | mu = 1 | n0L = 0.01 | x = 300 | "
                 "profile = table | tolerance = 1e-6 | mg = 0, 1e-3",
                 {{"profile_file", "t w\n0.5 1\n4 0.5\n"}});
  CHECK(found[0].error() > 1e-5 * std::abs(found[0].value()));
  CHECK(relative_error(found[1].error(), found[0].error()) < 0.01);
}

TEST_CASE("thermal masses give a soft gluon half the squared Debye mass") {
  const std::string scan = plasma + "observable = energy | mD = 0.8 | L = 4 | omega = 2 | ";
  CHECK(mismatch(values_of(scan + "masses = thermal"),
                 values_of(scan + fmt::format("mg = {}", 0.8 / std::numbers::sqrt2))) < 1e-10);
}

TEST_CASE("a soft gluon from a heavy quark has the dead cone's spectrum") {
  const std::string quark = plasma + "L = 4 | E = 1e5 | mQ = 2e4 | ";
  CHECK(mismatch(values_of(quark + "observable = splitting | z = 5e-5"),
                 values_of(quark + "observable = energy | Rbar = inf | omega = 5")) < 3e-4);
}

TEST_CASE("the rate in a long medium meets that at L = inf") {
  const std::string scan =
      plasma + "observable = splitting_rate | E = 10 | z = 0.3 | L = 60, inf | " +
      GENERATE("masses = none", "masses = thermal", "masses = thermal | channel = g->gg",
               "mQ = 1.5", "mQ = 1.5 | channel = g->qq | masses = thermal", "method = ho");
  const std::vector<double> rates = values_of(scan);
  CAPTURE(scan);
  CHECK(relative_error(rates[0], rates[1]) < 2e-4);
}

TEST_CASE("a quark with less energy than its mass gets a note") {
  const std::string scan =
      plasma + "L = 4 | mQ = 4.8 | " +
      GENERATE("observable = energy | omega = 1", "observable = splitting | z = 0.3");
  CHECK(Plan(scan_of(scan + " | E = 4, 10")).remarks().notes.at(0).find("E below mQ") !=
        std::string::npos);
  CHECK(Plan(scan_of(scan + " | E = 5, 10")).remarks().notes.empty());
}

TEST_CASE("masses are refused by name where they aren't supported") {
  const std::string energy = plasma + "observable = energy | L = 4 | omega = 2 | ";
  const std::string rate = plasma + "observable = splitting_rate | E = 10 | z = 0.3 | ";
  const std::vector<std::pair<std::string, std::string>> refusals{
      {energy + "mQ = 1.5", "needs E"},
      {energy + "E = 10", "needs mQ"},
      {energy + "mQ = 1.5 | E = 10 | parton = gluon", "parton = quark"},
      {energy + "mg = 0.3 | masses = thermal", "conflict"},
      {energy + "mg = 0.3 | method = nested", "nested"},
      {energy + "masses = thermal | profile = power | t0 = 1", "profile = static"},
      {plasma + "observable = energy | L = inf | omega = 2", "inf"},
      {plasma + "observable = broadening | L = 4 | k = 1 | mg = 0.3", "mg"},
      {rate + "L = 2 | mg = 0.3", "mg"},
      {rate + "L = 2 | mQ = 1.5 | channel = g->gg", "a channel with a quark"},
      {rate + "L = inf | profile = power | t0 = 1", "profile = static"},
      {rate + "L = inf | method = glv", "without bound"}};
  for (const auto& [scan, cause] : refusals) {
    check_scan_refusal(scan, cause);
  }
}

TEST_CASE("the Debye mass follows the numbers of colours and flavours") {
  // m_D^2 = 4 pi alpha_s (Nc/3 + Nf/6) T^2
  const std::string scan =
      plasma + "L = 4 | alpha_s = 0.3 | Nc = 6 | Nf = 2 | " +
      GENERATE("observable = energy | parton = gluon | omega = 5",
               "observable = splitting_rate | masses = thermal | E = 20 | z = 0.3");
  const double debye_mass = 0.3 * std::sqrt(4 * pi * 0.3 * (2 + 1.0 / 3));
  CHECK(mismatch(values_of(scan), values_of(fmt::format("{} | mD = {}", scan, debye_mass))) < 1e-9);
}

TEST_CASE("a small quark mass raises the spectrum of massless gluons, and a large one lowers it") {
  const auto found =
      values_of(plasma + "observable = energy | L = 4 | omega = 5 | E = 20 | mQ = 0, 0.6, 4.8");
  CHECK(found[1] > 1.003 * found[0]);
  CHECK(found[2] < 0.6 * found[0]);
}
