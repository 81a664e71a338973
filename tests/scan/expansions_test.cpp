#include "scan/labels.hpp"
#include "support/scans.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

TEST_CASE("in a thin medium the series in opacity converges to all orders") {
  const TableTexts path{{"profile_file", "t w\n0.2 1\n0.6 0.5\n1 0.4\n"}};
  const std::vector<std::pair<std::string, TableTexts>> cases{
      {"observable = kt | n0L = 0.8 | x = 0.5 | kappa = 1.5", {}},
      {"observable = energy | rate = htl | TL = 0.4 | x = 1 | Rbar = 50", {}},
      {"observable = splitting | n0L = 1 | x_parent = 2 | z = 0.3 | channel = g->qq", {}},
      {"observable = kt | n0L = 2 | x = 1 | kappa = 2 | profile = power | t0_over_L = 0.2 | "
       "screening = thermal",
       {}},
      {"observable = energy | n0L = 2 | x = 0.3 | Rbar = inf | profile = table", path},
      {"observable = kt | n0L = 1.5 | x = 1 | kappa = 1 | profile = table", path}};
  for (const auto& [keys, tables] : cases) {
    const auto all_orders = values_of(keys + " | tolerance = 1e-6", tables);
    const auto sums =
        values_of(keys + " | tolerance = 1e-5 | method = glv | order = 1, 3, 10", tables);
    CAPTURE(keys);
    CHECK(mismatch({sums[0]}, all_orders) > 5e-3);
    CHECK(mismatch({sums[1]}, all_orders) < mismatch({sums[0]}, all_orders) / 5);
    CHECK(mismatch({sums[2]}, all_orders) < 1e-5);
  }
}

TEST_CASE("order N goes as the opacity to the power N") {
  const auto sums = values_of("observable = kt | method = glv | order = 9, 10 | n0L = 10, 20 | "
                              "x = 1 | kappa = 1 | tolerance = 1e-6");
  CHECK(mismatch({sums[3] - sums[1]}, {1024 * (sums[2] - sums[0])}) < 1e-5);
}

TEST_CASE("glv without an order stays a scan of version 1.0") {
  const std::string keys = "observable = kt | method = glv | n0L = 2 | x = 1 | kappa = 0, 1, 5";
  CHECK(format_version_of(scan_of(keys)) == 1);
  CHECK(resolved_text(scan_of(keys)).find("order") == std::string::npos);
  CHECK(format_version_of(scan_of(keys + " | order = 1")) == 2);
  CHECK(values_of(keys + " | order = 1") == values_of(keys));
}

TEST_CASE("the improved expansion meets the first order for a hard gluon") {
  // Its correction is of the order of n0L/x, times logarithms.
  for (const char* keys : {"observable = energy | n0L = 3 | x = 1e6 | Rbar = inf",
                           "observable = energy | rate = htl | TL = 2 | x = 1e6 | Rbar = inf",
                           "observable = splitting | n0L = 3 | x_parent = 1e7 | z = 0.2",
                           "observable = splitting | n0L = 3 | x_parent = 1e7 | z = 0.7 | "
                           "channel = g->qq"}) {
    const auto found = values_of(std::string(keys) + " | method = ioe, glv");
    CAPTURE(keys);
    CHECK(mismatch({found[0]}, {found[1]}) < 2e-4);
  }
}

TEST_CASE("the improved expansion is close to all orders in a dense medium") {
  for (const char* keys : {"observable = energy | n0L = 300 | x = 10 | Rbar = 1e5",
                           "observable = splitting | n0L = 300 | x_parent = 100 | z = 0.3",
                           "observable = splitting | rate = htl | TL = 200 | x_parent = 100 | "
                           "z = 0.6 | channel = g->qq"}) {
    const auto found = values_of(std::string(keys) + " | method = ioe, full");
    CAPTURE(keys);
    CHECK(mismatch({found[0]}, {found[1]}) < 0.03);
  }
}

TEST_CASE("a point without a matching scale fails with that reason, and alone") {
  const auto solve = [](const std::string& keys) {
    const Plan plan(scan_of("observable = energy | method = ioe, full | " + keys));
    TaskResult result = plan.blank(0);
    plan.compute(0, result);
    std::vector<Status> statuses;
    for (const Entry& entry : result.entries) {
      statuses.push_back(entry.status);
    }
    return std::pair(result.reason, statuses);
  };
  using enum Status;
  // By (E8) the first scale needs n0L x > e^(4 gamma - 1)/4 = 0.9255 for the Yukawa rate,
  CHECK(solve("n0L = 4 | x = 0.2313 | Rbar = inf") ==
        std::pair(Reason::no_expansion, std::vector{failed, done}));
  CHECK(solve("n0L = 4 | x = 0.2314 | Rbar = inf") ==
        std::pair(Reason::none, std::vector{done, done}));
  // and the second, which only a finite bound feels, n0L > e^(2 gamma)/4 = 0.7931.
  CHECK(solve("n0L = 0.793 | x = 10 | Rbar = 100, inf") ==
        std::pair(Reason::no_expansion, std::vector{failed, done, done, done}));
  CHECK(solve("n0L = 0.794 | x = 10 | Rbar = 100, inf").first == Reason::none);
}

TEST_CASE("the expansions refuse by name what they don't support") {
  const std::string energy = "observable = energy | n0 = 1 | mu = 1 | L = 4 | omega = 9 | ";
  check_scan_refusal(energy + "order = 2", "needs method = glv");
  check_scan_refusal(energy + "method = glv | order = 0", "above 0");
  check_scan_refusal(energy + "method = glv | order = 11", "from 1 to 10");
  check_scan_refusal(energy + "method = glv | order = 1, 2.5, 3", "a whole number");
  check_scan_refusal(energy + "method = ioe | profile = power | t0 = 1", "changes along the path");
  check_scan_refusal("observable = energy | method = ioe | rate = table | L = 4 | omega = 9",
                     "Coulomb tail",
                     {{"rate_file", "b[fm] C[1/fm]\n0.01 0.001\n0.03 0.007\n0.1 0.05\n0.3 0.25\n"
                                    "1 0.7\n3 0.98\n10 1\n30 1\n"}});
  for (const auto& [method, name] :
       {std::pair{"method = glv | order = 1, 2", "order above 1"}, {"method = ioe", "than ioe"}}) {
    for (const std::string& keys :
         {energy + "mg = 0.3", energy + "mQ = 1.5 | E = 20",
          std::string("observable = quenching | n0L = 4 | Rbar = inf | loss = 1"),
          std::string("observable = splitting_rate | n0 = 1 | mu = 1 | L = 4 | E = 9 | z = 0.5"),
          std::string("observable = broadening | n0L = 4 | kappa = 1"),
          std::string("observable = raa | T = 0.4 | impact = 5 | pT = 10 | spectrum_power = 6")}) {
      check_scan_refusal(keys + " | " + method, name);
    }
  }
}
