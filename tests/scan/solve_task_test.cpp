#include "errors/out_of_reach.hpp"
#include "scan/solve_task.hpp"
#include "scan/subtasks.hpp"
#include "support/scans.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

/// A task of made-up solves at the probes 1, 2, 3 and so on, at a tolerance of 0.01.
struct MadeUpTask {
  std::vector<Output> outputs{1};
  bool has_other_shape = false;
  bool is_long = false;
  int solves = 0;

  TaskResult fill(size_t points, const std::function<Curves(size_t, bool, double)>& solve) {
    Scan scan;
    scan.tolerance = 0.01;
    TaskResult result{std::vector<Entry>(points)};
    std::vector<Target> targets;
    for (Entry& entry : result.entries) {
      targets.push_back({to_real(targets.size() + 1), 1, &entry});
    }
    const auto counted = [&](const Places& places, bool other_shape, double tightening) {
      ++solves;
      return solve(places.size(), other_shape, tightening);
    };
    fill_targets(
        targets,
        {counted, [&] { return is_long; }, has_other_shape, Infinity::refused, scan, outputs},
        result);
    return result;
  }
};

Names flaws_of(const std::string& text) {
  const Plan plan(scan_of(text));
  TaskResult result = plan.blank(0);
  plan.compute(0, result);
  Tally tally;
  tally.add(result, plan.scan());
  return describe_flaws(tally, plan.scan());
}

} // namespace

TEST_CASE("there may be many outputs, and one without a tolerance flags nothing", "[causes]") {
  MadeUpTask task{std::vector<Output>(9)};
  task.outputs.back().tolerance = "";
  const auto solve = [](size_t, bool, double) {
    Curves curves(std::vector<Estimate>{{0, 0, true}});
    for (int output = 1; output < 8; ++output) {
      curves.outputs.push_back({{to_real(output), 0.5, true}});
    }
    curves.outputs.push_back({Estimate()});
    return curves;
  };
  const Entry entry = task.fill(1, solve).entries[0];
  CHECK(entry.status == Status::done);
  CHECK(std::pair(entry.value(7), entry.error(7)) == std::pair(7.0, 0.5));
  CHECK(std::isnan(entry.value(8)));
}

TEST_CASE("each output is judged by its own tolerance", "[causes]") {
  std::vector<Output> outputs(2);
  outputs[1].tolerance = "other";
  outputs[1].absolute_tolerance = true;
  const Entry entry{{100, 0.5, 100, 0.02}};
  Scan scan;
  scan.tolerance = 0.01;
  CHECK(!entry.meets(scan, outputs));
  scan.tolerances["other"] = 0.03;
  CHECK(entry.meets(scan, outputs));
}

TEST_CASE("a solve's flag marks its values, and keeps them", "[causes]") {
  const TaskResult result = MadeUpTask().fill(1, [](size_t, bool, double) {
    Curves curves(std::vector<Estimate>{{2, 0, true}});
    curves.flags = {"cells are missing"};
    return curves;
  });
  CHECK(result.entries[0].status == Status::imprecise);
  CHECK(result.entries[0].value() == 2);
  CauseCounts here;
  here.add(result);
  CauseCounts there;
  there.add_packed(here.packed() + here.packed());
  CHECK(there.counts() ==
        std::map<Cause, std::uint64_t>{{{Reason::flagged, "cells are missing"}, 2}});
}

TEST_CASE("a failure is told in the solver's words", "[causes]") {
  CHECK(flaws_of("observable = kt | method = nested | n0L = 1 | x = 1e7 | kappa = 1, 2")
            .back()
            .ends_with("the nested method needs x between 1e-6 and 1e6"));
}

TEST_CASE("a subtask's failure keeps its words, and its solve isn't started again", "[causes]") {
  const Share elsewhere = [](const std::vector<Numbers>& subtasks) {
    return std::vector<Numbers>{
        answer_subtask(subtasks[0], [](const Address&, const Numbers&) -> Numbers {
          throw OutOfReach("ω is too large");
        })};
  };
  MadeUpTask task{.is_long = true};
  const TaskResult result = task.fill(8, [&](size_t, bool, double) -> Curves {
    addressed(elsewhere, {})({Numbers()});
    throw std::logic_error("the failure is lost");
  });
  CHECK(task.solves == 1);
  REQUIRE(result.causes.size() == 1);
  CHECK(result.causes.begin()->text.ends_with("reach: ω is too large"));
}

TEST_CASE("the error with a table's continuation is held against the tolerance", "[causes]") {
  const auto entry_with = [](double change) {
    return MadeUpTask{.has_other_shape = true}
        .fill(1,
              [=](size_t, bool other_shape, double tightening) {
                return Curves(std::vector<Estimate>{
                    {1 + (other_shape ? change : 0), 0.009 * tightening, true}});
              })
        .entries[0];
  };
  // Each part is within the tolerance. A finer solve makes room for a small change, and no more.
  CHECK(entry_with(0.005).status == Status::done);
  CHECK(entry_with(0.005).error() <= 0.01);
  CHECK(entry_with(0.009).status == Status::imprecise);
  CHECK(entry_with(0.009).error() > 0.01);
}
