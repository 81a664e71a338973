#include "scan/cases.hpp"
#include "scan/key_values.hpp"
#include "scan/labels.hpp"
#include "support/scans.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

TEST_CASE("a list of choices gives the bits of each choice alone", "[labels]") {
  const std::string scan = "observable = splitting | n0L = 2 | x_parent = 3 | z = 0.2, 0.4 | "
                           "t0_over_L = 0.3 | tolerance = 1e-2";
  std::vector<double> alone;
  for (const char* profile : {"exponential", "power"}) {
    for (const char* channel : {"g->qq", "q->gq"}) {
      std::ranges::copy(
          values_of(fmt::format("{} | channel = {} | profile = {}", scan, channel, profile)),
          std::back_inserter(alone));
    }
  }
  CHECK(values_of(scan + " | profile = exponential, power | channel = g->qq, q->gq") == alone);
}

TEST_CASE("a list of choices may be written in many ways, and reads back", "[labels]") {
  for (const std::string list : {"g->qq, g->gg", "G -> qqbar,g -> gg", "['g->qq', 'g->gg']",
                                 "g->qq g->gg", "g→qq,\n g→gg"}) {
    CAPTURE(list);
    const Scan scan = scan_of("observable = splitting | channel = " + list);
    CHECK(labels_of(scan_of(resolved_text(scan)), "channel") == Names{"g->qq", "g->gg"});
    CHECK(format_version_of(scan) == 3);
  }
  CHECK(format_version_of(scan_of("observable = splitting | channel = [g -> gg]")) == 1);
}

TEST_CASE("choices that can't share a database are refused by name", "[labels]") {
  const std::string scan = "observable = kt | n0L = 1 | x = 1 | kappa = 1 | ";
  check_scan_refusal("observable = kt, energy", "its own outputs");
  check_scan_refusal(scan + "parton = quark, gluan", "did you mean 'gluon'");
  check_scan_refusal(scan + "parton = quark gluan", "did you mean 'gluon'");
  check_scan_refusal(scan + "profile = power, static | t0_over_L = 1",
                     "with profile = static: t0_over_L");
}

TEST_CASE("ranges get canonical labels", "[labels]") {
  const Key key{.name = "share", .unit = "%", .domain = Key::Domain::from_zero};
  const auto read = [&](const std::string& text) { return read_ranges(key, {"share", text}); };
  CHECK(read("0-5,30.0-50") == Names{"0-5", "30-50"});
  CHECK(read("[0 – 5 %, '1e-1-2.5%' 7]") == Names{"0-5", "0.1-2.5", "7"});
  CHECK(range_of_label("1e-05-2.5").low == 1e-5);
  CHECK(read("5, 1e-3, lin(1, 2, 3)").empty());
  check_refusal([&] { read("5-0"); }, "must rise");
  check_refusal([&] { read("0-5, 0-5.0"); }, "stands twice");
  check_refusal([&] { read("0-2,5"); }, "ambiguous");
  check_refusal([&] { read("0-5-10"); }, "can't read");
  check_refusal([&] { read("-5-5"); }, "0 or more");
}
