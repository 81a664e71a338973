#include "gluonscan/compute.hpp"

#include "support/catch.hpp"

#include <algorithm>
#include <thread>

using namespace gluonscan;

namespace {

const std::vector<Input> six_curves{{"observable", "kt"},
                                    {"method", "full, glv"},
                                    {"n0L", {2, 5}},
                                    {"x", {0.3, 1, 3}},
                                    {"kappa", {1, 2}}};

} // namespace

TEST_CASE("compute names its outputs, and gives the bits of evaluate with any threads") {
  const auto expected = evaluate({{"observable", "kt"}, {"n0L", 5}, {"x", 3}, {"kappa", {1, 2}}});
  const Results results = compute(six_curves, {.threads = GENERATE(1, 3)});
  CHECK(results.axes() == std::vector<std::string>{"n0L", "x", "kappa"});
  CHECK(results.outputs() == std::vector<std::string>{"full", "full_error", "glv", "glv_error"});
  CHECK(results.values("x") == std::vector<double>{0.3, 1, 3});
  CHECK(results.values("full").at(10) == expected[0].value);
  CHECK(results.values("full_error").at(11) == expected[1].error);
  CHECK(results.status() == std::vector(12, PointStatus::done));
  CHECK(!results.cancelled());
  check_refusal([&] { results.values("ho"); }, "their outputs are full, full_error, glv and");
  check_refusal([&] { results.status("ho"); }, "they have full and glv");
}

TEST_CASE("a point beyond reach fails alone, and the notes say why") {
  const Results results =
      compute({{"observable", "kt"}, {"n0L", 1}, {"x", {1e-300, 1}}, {"kappa", 1}});
  CHECK(results.status("full") == std::vector{PointStatus::failed, PointStatus::done});
  CHECK(std::isnan(results.values("full")[0]));
  CHECK(results.notes().back().find("beyond the solver's reach") != std::string::npos);
}

TEST_CASE("a cancelled scan keeps the points that were finished") {
  const auto caller = std::this_thread::get_id();
  bool in_caller = true;
  const auto until_some_are_done = [&](size_t done, size_t total) {
    in_caller = in_caller && std::this_thread::get_id() == caller;
    return done == 0 && total == 100'000;
  };
  const Results results =
      compute({{"observable", "kt"}, {"n0L", 5}, {"x", "lin(1, 2, 100000)"}, {"kappa", 2}},
              {.threads = GENERATE(1, 2), .progress = until_some_are_done});
  CHECK(in_caller);
  CHECK(results.cancelled());
  CHECK(std::ranges::count(results.status(), PointStatus::done) > 0);
  CHECK(results.status().back() == PointStatus::pending);
  CHECK(std::isnan(results.values("full").back()));
}

TEST_CASE("an exception from the progress reaches the caller") {
  const auto refuse = [](size_t, size_t) -> bool { throw std::length_error("the host's own"); };
  CHECK_THROWS_AS(compute(six_curves, {.threads = 2, .progress = refuse}), std::length_error);
}

TEST_CASE("columns that make no table are refused") {
  check_refusal([] { InputTable("tau, T", {{1, 2}, {1}}); }, "differ in length: 2 and 1");
  check_refusal([] { InputTable("tau T", {{1, 2}, {1, 2}}); }, "1 names between its commas");
  check_refusal([] { InputTable("0, 1", {{1, 2}, {1, 2}}); }, "'0' can't name a column");
  check_refusal([] { InputTable("", {}); }, "no numbers");
  check_refusal([] { InputTable("missing.txt"); }, "can't read missing.txt");
}

TEST_CASE("a list of choices is an axis with labels, in compute and in evaluate") {
  const std::vector<Input> inputs{
      {"observable", "kt"}, {"n0L", 2}, {"x", 1}, {"kappa", {1, 2}}, {"parton", "gluon, quark"}};
  const Results results = compute(inputs);
  CHECK(results.axes().front() == "parton");
  CHECK(results.labels("parton") == std::vector<std::string>{"gluon", "quark"});
  CHECK(results.labels("kappa").empty());
  CHECK(relative_error(results.values("full").at(1), 2.25 * results.values("full").at(3)) < 1e-14);
  CHECK(evaluate(inputs).at(1).value == results.values("full").at(2));
}

TEST_CASE("evaluate names the cause of a failure") {
  const std::vector<Input> inputs{
      {"observable", "kt"}, {"method", "nested"}, {"n0L", 2}, {"x", 1e7}, {"kappa", 1}};
  CHECK_THROWS_WITH(evaluate(inputs), "evaluate: the parameters are beyond the solver's reach: the "
                                      "nested method needs x between 1e-6 and 1e6");
}
