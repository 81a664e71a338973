#include "scan/subtasks.hpp"
#include "scan/threads.hpp"
#include "support/scans.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

const std::string quick_glauber =
    "observable = raa | method = glv | spectrum_power = 6 | pT = 20 | "
    "T = 0.35 | tolerance = 0.05 | ";

/// For each task, the identity of the first common subtask that it asks for.
std::vector<Numbers> first_identities(const std::string& text) {
  struct Found {};
  const Plan plan(scan_of(quick_glauber + text));
  std::vector<Numbers> identities;
  for (std::uint64_t task = 0; task < plan.layout().tasks(); ++task) {
    TaskResult result = plan.blank(task);
    const Share note = [&](const std::vector<Numbers>& round) -> std::vector<Numbers> {
      const auto identity = common_identity(round.at(0));
      identities.emplace_back(identity.begin(), identity.end());
      throw Found{};
    };
    CHECK_THROWS_AS(plan.compute(task, result, {}, note), Found);
  }
  return identities;
}

size_t count_media(const std::string& text) {
  const std::vector<Numbers> identities = first_identities(text);
  return std::set(identities.begin(), identities.end()).size();
}

} // namespace

TEST_CASE("points share their events if they have the same medium, and only then", "[common]") {
  CHECK(count_media("impact = 5 | alpha_s = 0.2, 0.3 | parton = quark, gluon") == 1);
  CHECK(count_media("impact = 5, 6 | alpha_s = 0.2, 0.3 | T_end = 0.15, 0.16") == 4);
  CHECK(count_media("impact = 5 | early = none, constant | nucleus = Pb, Au | parton = quark, "
                    "gluon") == 4);
}

TEST_CASE("shared events leave the bits of each point alone, also among threads", "[common]") {
  const std::string scan = quick_glauber + "impact = 5 | alpha_s = ";
  const std::vector alone{values_of(scan + "0.2")[0], values_of(scan + "0.3")[0]};
  CHECK(values_of(scan + "0.2, 0.3") == alone);
  std::vector<double> threaded(2);
  compute_in_threads(Plan(scan_of(scan + "0.2, 0.3")), 3,
                     [&](std::uint64_t task, const TaskResult& result) {
                       threaded[task] = result.entries[0].value();
                     },
                     {});
  CHECK(threaded == alone);
}
