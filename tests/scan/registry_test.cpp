#include "choices/built_in.hpp"
#include "scan/labels.hpp"

#include "support/scans.hpp"

using namespace gluonscan;

TEST_CASE("an unknown choice is never taken for a known one") {
  const Scan known = test::scan_of("observable = energy | n0L = 1 | x = 1 | Rbar = inf");
  for (const char* key : {"observable", "rate", "profile"}) {
    Scan scan = known;
    scan.choices.at(key) = "other";
    check_refusal([&] { const Plan plan(scan); }, fmt::format("there is no {} 'other'", key));
  }
  Scan scan = known;
  scan.methods = {"full", "other"};
  check_refusal([&] { const Plan plan(scan); }, "there is no method 'other'");
}

TEST_CASE("a name or a reserved kind can't be declared twice") {
  Registry all = registry();
  CHECK_THROWS_AS(all.add_key({.name = "n0L"}), std::logic_error);
  CHECK_THROWS_AS(all.add_key({.name = "N0l"}), std::logic_error);
  CHECK_THROWS_AS(all.add_key({.name = "ways", .kind = Key::Kind::methods}), std::logic_error);

  const Scan scan = test::scan_of("observable = energy | n0L = 1 | x = 1 | Rbar = inf");
  CHECK_THROWS_AS(all.add_rate(registry().rate(scan)), std::logic_error);
  CHECK_THROWS_AS(all.add_medium(registry().medium(scan)), std::logic_error);
  CHECK_THROWS_AS(all.add_method(registry().method("full")), std::logic_error);
  CHECK_THROWS_AS(all.add_observable(registry().observable(scan)), std::logic_error);
  CHECK(all.keys().size() == registry().keys().size());
  CHECK(all.all_components().size() == registry().all_components().size());
}

TEST_CASE("exactly the choices of version 1.0 are of format 1") {
  std::map<std::string, std::set<std::string>> of_format_1;
  for (const auto& [key, about] : registry().all_components()) {
    if (about->format_version == 1) {
      of_format_1[key].insert(about->name);
    }
  }
  const decltype(of_format_1) released{
      {"observable", {"kt", "energy", "splitting", "splitting_rate", "quenching", "broadening"}},
      {"rate", {"yukawa", "htl", "table"}},
      {"profile", {"static", "power", "exponential", "table"}},
      {"method", {"full", "glv", "ho", "nested"}}};
  CHECK(of_format_1 == released);
}
