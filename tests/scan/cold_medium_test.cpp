#include "support/scans.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

const std::string htl_energy = "observable = energy | rate = htl | omega = 10 | Rbar = inf | ";
const std::string on_table = "profile = table | screening = thermal";

} // namespace

TEST_CASE("T_end ends a formula where its temperature falls to it") {
  // T = 0.4 (t0/(t + t0))^(1/3) is 0.2 at t = 7 t0, and 0.4 exp(-t/t0) is 0.2 at t = t0 ln 2.
  const std::string bjorken =
      htl_energy + "T = 0.4 | profile = power | t0 = 0.5 | screening = thermal";
  CHECK(mismatch(values_of(bjorken + " | L = 9 | T_end = 200 MeV"),
                 values_of(bjorken + " | L = 3.5")) < 1e-4);
  CHECK(values_of(bjorken + " | L = 3 | T_end = 0.2") == values_of(bjorken + " | L = 3"));
  const std::string decay = htl_energy + "T = 0.4 | profile = exponential | t0 = 2";
  CHECK(mismatch(values_of(decay + " | L = 9 | T_end = 0.2"),
                 values_of(decay + " | L = 1.38629436")) < 1e-4);
}

TEST_CASE("T_end leaves all of a brick or none of it") {
  const std::string brick = "rate = htl | T = 0.3 | L = 4 | ";
  for (const std::string observable :
       {"observable = energy | omega = 5", "observable = kt | omega = 5 | k = 1",
        "observable = broadening | k = 1", "observable = quenching | deltaE = 3 | method = glv",
        "observable = splitting_rate | E = 20 | z = 0.3"}) {
    CAPTURE(observable);
    const auto entries = entries_of(brick + observable + " | T_end = 0.3, 0.31");
    CHECK(entries[0].value() == entries_of(brick + observable)[0].value());
    CHECK(entries[1].value() == 0);
    CHECK(entries[1].status == Status::done);
  }
}

TEST_CASE("T_end cuts a table where its line crosses, and lets the parton enter again") {
  const TableTexts whole{{"profile_file", "t T\n0 0.4\n2 0.1\n4 0.3\n6 0.1\n"}};
  const TableTexts cut{
      {"profile_file",
       "t T\n0 0.4\n1.33333333333 0.2\n1.33333333333 0\n3 0\n3 0.2\n4 0.3\n5 0.2\n"}};
  CHECK(mismatch(values_of(htl_energy + on_table + " | T_end = 0.2", whole),
                 values_of(htl_energy + on_table, cut)) < 1e-4);
  const std::string yukawa = "observable = energy | n0 = 1 | mu = 0.6 | omega = 10 | " + on_table;
  CHECK(mismatch(values_of(yukawa + " | T_end = 0.2", whole), values_of(yukawa, cut)) < 1e-4);
}

TEST_CASE("T_end is refused without a temperature") {
  check_refusal(
      [] { values_of("observable = energy | n0L = 1 | x = 1 | Rbar = inf | T_end = 0.2"); },
      "T_end (scan.ini:5) needs a temperature");
  check_refusal(
      [] {
        values_of("observable = energy | rate = htl | TL = 1 | x = 1 | Rbar = inf | T_end = 0.2");
      },
      "too few keys");
}
