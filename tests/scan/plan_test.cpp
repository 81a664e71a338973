#include "input/units.hpp"
#include "support/scans.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

TEST_CASE("physical and dimensionless keys give the same values") {
  const double x = 2 * 10 * hbar_c / (0.36 * 4);
  const double bound = 0.36 * 16 / (2 * hbar_c * hbar_c);
  const std::string physical = " | mu = 600 MeV | L = 4 fm | n0 = 1.25 | omega = 10";
  const double kt = values_of(fmt::format("observable = kt | n0L = 5 | x = {} | kappa = 2", x))[0];
  CHECK(mismatch(values_of("observable = kt | k = 1.2" + physical), {kt / 0.36}) < 1e-9);
  CHECK(mismatch(values_of("observable = kt | k2 = 1.44" + physical), {kt / 0.36}) < 1e-9);
  CHECK(mismatch(values_of("observable = kt | kappa2 = 4" + physical), {kt}) < 1e-9);
  CHECK(mismatch(values_of("observable = energy" + physical),
                 values_of(fmt::format("observable = energy | n0L = 5 | x = {} | Rbar = {}", x,
                                       bound))) < 1e-9);
  CHECK(mismatch(values_of("observable = energy | method = ho | qhat = 0.585 | L = 4 | omega = 10"),
                 values_of("observable = energy | method = ho" + physical)) < 1e-9);
}

TEST_CASE("the Debye mass follows from T, and the matching from the paper") {
  const std::string medium = "observable = energy | rate = htl | T = 0.3 | L = 4 | omega = 10";
  CHECK(mismatch(values_of(medium), values_of(fmt::format("{} | mD = {}", medium,
                                                          0.3 * std::sqrt(1.5 * 4 * pi * 0.3)))) <
        1e-9);
  const double e = std::numbers::e;
  const auto own =
      values_of(fmt::format("observable = kt | rate = htl | TL = {} | x = {} | kappa2 = {}",
                            5 / (0.9 * e), 1 / e, 4 / e));
  CHECK(mismatch(values_of(
                     "observable = kt | rate = htl | match = yukawa | n0L = 5 | x = 1 | kappa = 2"),
                 {own[0] / e}) < 1e-9);
}

TEST_CASE("the colour factor scales the spectrum") {
  const std::string scan = "observable = energy | n0L = 5 | x = 1 | Rbar = inf";
  const double quark = values_of(scan)[0];
  CHECK(mismatch(values_of(scan + " | parton = gluon"), {quark * 9 / 4}) < 1e-14);
  CHECK(mismatch(values_of(scan + " | CR = 2 | alpha_s = 0.1"), {quark / 2}) < 1e-14);
}

TEST_CASE("keys that are too few, in conflict or senseless together are refused by name") {
  using Refusal = std::pair<std::string, const char*>;
  const std::string kt = "observable = kt | n0L = 1 | x = 1 | kappa = 1 | ";
  const std::string energy = "observable = energy | n0L = 1 | x = 1 | ";
  const std::string splitting = "observable = splitting | n0L = 1 | x_parent = 1 | z = 0.5 | ";
  for (const auto& [text, cause] : std::vector<Refusal>{
           {"observable = kt | x = 1 | kappa = 1", "Give n0L, or n0 and L"},
           {"observable = kt | n0L = 1 | omega = 1 | kappa = 1", "Give x, or omega with mu and L"},
           {"observable = kt | n0L = 1 | x = 1", "needs kappa, kappa2, k or k2"},
           {"observable = kt | n0L = 1 | x = 1 | k = 1", "transverse momentum is not fixed"},
           {energy + "L = 5", "Give Rbar (inf for none), or L and mu"},
           {energy + "L = 5 | mu = 1 | Rbar = 10",
            "mu (scan.ini:5) and L (scan.ini:4) conflicts with Rbar"},
           {"observable = energy | n0 = 1 | mu = 1 | x = 1 | Rbar = 10, inf", "can't be inf"},
           {"observable = energy | rate = htl | T = 1 | L = 1 | x = 1 | Rbar = 9",
            "m_D^2 = (Nc/3 + Nf/6)"},
           {kt + "n0 = 1 | L = 1", "they fix the same thing"},
           {kt + "k = 1", "kappa (scan.ini:4) and k (scan.ini:5) conflict"},
           {kt + "parton = gluon | CR = 3", "conflict"},
           {kt + "Rbar = 10", "Rbar (scan.ini:5) needs observable = energy"},
           {kt + "TL = 1", "TL (scan.ini:5) needs rate = htl"},
           {kt + "rate = htl", "n0L (scan.ini:2) needs rate = yukawa or match"},
           {kt + "match = yukawa", "needs rate = htl"},
           {kt + "qhat = 1", "needs method = ho"},
           {kt + "method = ho | qhat = 1 | L = 1 | mu = 1", "nothing uses n0L"},
           {kt + "profile = power", "needs t0 or t0_over_L"},
           {kt + "profile = table", "needs profile_file"},
           {kt + "screening = thermal", "isn't static"},
           {kt + "method = nested | profile = exponential | t0_over_L = 1", "nested"},
           {splitting + "method = nested", "nested"},
           {splitting + "masses = thermal", "needs observable = kt, energy, splitting_rate"},
           {splitting + "parton = gluon", "takes channel"},
           {"observable = splitting_rate | n0L = 1 | x_parent = 1 | z = 0.5", "Give L"},
           {"observable = kt | n0L = lin(1, 2, 1e4) | x = lin(1, 2, 1e4) | kappa = lin(1, 2, 1e4)",
            "the limit is"}}) {
    CAPTURE(text);
    check_refusal([&text = text] { const Plan plan(scan_of(text)); }, cause);
  }
}

TEST_CASE("one solve serves the axes that don't change the problem") {
  const auto tasks = [](const char* text) { return Plan(scan_of(text)).layout().tasks(); };
  CHECK(tasks("observable = kt | x = 1, 2 | kappa = 1, 2, 3 | n0L = 1, 5 | L = 2, 4 | alpha_s = "
              "0.2, 0.3") == 4);
  CHECK(tasks("observable = energy | x = 1, 2 | Rbar = 10, inf | n0L = 1") == 2);
  CHECK(tasks("observable = energy | x = 1, 2 | L = 2, 4 | mu = 1 | n0 = 1") == 4);
  CHECK(tasks("observable = splitting_rate | rate = htl | T = 0.2 | E = 16 | z = 0.5 | L = lin(1, "
              "5, 50)") == 1);
  CHECK(tasks("observable = kt | x = 1 | kappa = lin(0, 1, 10000) | n0L = 1") == 3);
}

TEST_CASE("the tasks tile the points") {
  const Layout layout{30021, 10007, 3};
  CHECK(layout.first_point(layout.tasks()) == layout.points);
  for (std::uint64_t task = 0; task < layout.tasks(); ++task) {
    CHECK(layout.task_of(layout.first_point(task)) == task);
    CHECK(layout.task_of(layout.first_point(task + 1) - 1) == task);
  }
}

TEST_CASE("a point beyond reach fails alone") {
  const auto entries = entries_of("observable = kt | n0L = 1 | x = 1e-300, 1 | kappa = 1, 1e40");
  CHECK(entries[0].status == Status::failed);
  CHECK(entries[2].status == Status::done);
  CHECK(entries[3].status == Status::failed);
  CHECK(std::isnan(entries[3].value()));
}
