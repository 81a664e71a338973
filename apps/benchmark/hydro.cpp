#include "fireball/hydro/hydro_ensemble.hpp"
#include "measure.hpp"
#include "parts.hpp"
#include "scan/plan.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

void print_hydro_row(const std::string& work, const Timing& timing, double target) {
  print_row(work,
            fmt::format("{:.0f} yardsticks ({:.3g} s, over {:.0f} µs)", timing.yardsticks(),
                        timing.seconds, 1e6 * timing.yardstick),
            fmt::format("≤ {}", target), timing.yardsticks() <= target);
}

/// The first coupling makes the events, and the second finds them.
std::array<Timing, 2> times_of_class(const std::string& centrality) {
  const Plan plan(parse_scan("observable = raa\nprofile = hydro\nsqrt_s = 5020\nhadron = charged\n"
                             "pT = log(10, 400, 20)\nalpha_s = 0.36, 0.39\ncentrality = " +
                                 centrality,
                             "benchmark", {}));
  const auto time_of = [&](std::uint64_t task) {
    const auto compute = [&] {
      TaskResult result = plan.blank(task);
      plan.compute(task, result);
      if (!result.is_settled()) {
        throw Error("a task of the benchmark failed");
      }
    };
    return mean_time({compute}, 1);
  };
  return {time_of(0), time_of(1)};
}

} // namespace

void benchmark_hydro(const Workshop& /*workshop*/) {
  const Checkpoint carry_on = [] {};
  const CollisionModel lead{nuclei.at("Pb"), nucleon_cross_section(5020) * fm2_per_mb, 0.5, 1};

  const Collider collider(lead);
  constexpr int states = 1000;
  const auto draw_states = [&] {
    for (int key = 0; key < states; ++key) {
      shape_of(collider.reduced_thickness(collider.collide(key, 9), 0.625));
    }
  };
  const Timing of_states = mean_time({draw_states}, 3);
  print_row("an initial state of Pb+Pb at b = 9 fm, with its entropy and its moments",
            fmt::format("{:.1f} yardsticks ({:.0f} µs)", of_states.yardsticks() / states,
                        1e6 * of_states.seconds / states));

  const HydroClass central({lead, {0, 0.05}, multiplicity_normalisation(5020), 0.6, 0.155, 1});
  std::vector<std::function<void()>> events;
  for (const StateBatch::Pick& pick : central.batch(0, carry_on).picks) {
    events.emplace_back([&, id = pick.id] {
      central.history(id, hydro_cell(lead.nucleus, {0, 0.05}, 0.5, {1e-2, 2e-3}), carry_on);
    });
  }
  print_hydro_row("the hydro of one central Pb+Pb event", mean_time(events, 3), 6'000);

  for (const char* centrality : {"0-5", "30-50"}) {
    const auto [first, further] = times_of_class(centrality);
    print_hydro_row(
        fmt::format("R_AA, v₂ and v₃ of hadrons at 20 p_T in {} % of Pb+Pb, `hydro`", centrality),
        first, 600'000);
    print_hydro_row("each further αs in that scan", further, 120'000);
  }
}

} // namespace gluonscan
