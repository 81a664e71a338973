#include "support/scans.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

const std::string hot_brick = "rate = htl | T = 0.3 | L = 4 | ";

} // namespace

TEST_CASE("at a small z, splitting_kt is kt") {
  const auto [channel, parton] = GENERATE(std::pair{"q->gq", "quark"}, std::pair{"g->gg", "gluon"});
  const std::string medium = GENERATE(
      "rate = htl | T = 0.3", "rate = htl | T = 0.3 | method = glv", "method = ho | qhat = 1",
      "rate = htl | T = 0.3 | coupling = running | profile = power | t0 = 1");
  const std::string keys = medium + " | L = 4 | k = 0.5, 1.5, 4";
  CAPTURE(channel, keys);
  CHECK(mismatch(values_of(keys + " | observable = splitting_kt | z = 1e-7 | E = 5e7 | channel = " +
                           channel),
                 values_of(keys + " | observable = kt | omega = 5 | parton = " + parton)) < 3e-4);
}

TEST_CASE("the integral of splitting_kt is splitting, with a bound and without") {
  const std::string keys = hot_brick + "z = 0.25 | E = 16 | tolerance = 1e-5 | channel = " +
                           GENERATE("q->gq", "g->gg", "g->qq") +
                           " | method = " + GENERATE("full", "glv");
  CAPTURE(keys);
  // Simpson's rule, up to k = theta_max omega = 0.5 x 3 GeV.
  const std::vector<double> curve =
      values_of(keys + " | observable = splitting_kt | k = lin(0, 1.5, 121)");
  double integral = 0;
  for (size_t i = 0; i < curve.size(); ++i) {
    const double weight = i % 120 == 0 ? 1 : i % 2 == 1 ? 4 : 2;
    integral += weight * 0.0125 / 3 * 2 * 0.0125 * to_real(i) * curve[i];
  }
  const double whole = values_of(keys + " | observable = splitting")[0];
  const std::vector<double> cones =
      values_of(keys + " | observable = splitting | theta_max = 0.5, 1000, inf");
  CHECK(std::abs(cones[0] - integral) < 3e-5 * whole);
  CHECK(mismatch({cones[1], cones[2]}, {whole, whole}) < 3e-5);
}

TEST_CASE("a splitting's angles are the same in a brick that is given as a table") {
  const std::string keys =
      "n0L = 4 | x_parent = 12 | z = 0.4 | channel = " + std::string(GENERATE("q->gq", "g->qq")) +
      GENERATE(" | method = full", " | method = glv", " | method = ho") +
      GENERATE(" | observable = splitting_kt | kappa = 0, 1, 2.5",
               " | observable = splitting | mu = 2.4 | L = 1 | theta_max = 0.1, 0.5");
  const auto from_the_final_state = entries_of(keys);
  const auto over_time =
      entries_of(keys + " | profile = table", {{"profile_file", "t w\n0 1\n1 1\n"}});
  REQUIRE(over_time.size() == from_the_final_state.size());
  for (size_t i = 0; i < over_time.size(); ++i) {
    CAPTURE(keys, i);
    CHECK(over_time[i].status == Status::done);
    CHECK(std::abs(over_time[i].value() - from_the_final_state[i].value()) <=
          over_time[i].error() + from_the_final_state[i].error());
  }
}

TEST_CASE("the angle of a splitting refuses masses and expansions by name") {
  const std::string keys = hot_brick + "z = 0.3 | E = 20 | " +
                           GENERATE("observable = splitting_kt | k = 1 | ",
                                    "observable = splitting | theta_max = 0.5 | ");
  check_scan_refusal(keys + "mQ = 1.5", "mQ");
  check_scan_refusal(keys + "masses = thermal", "masses");
  check_scan_refusal(keys + "method = glv | order = 2", "the angle of a splitting");
}
