#include "family.hpp"
#include "scan/plan.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// R_AA, v2 and v3, at each of two momenta.
constexpr size_t outputs_of_hydro = 3;
const std::vector<double> places_of_hydro{0, 1, 2, 3, 4, 5};
/// The default v_tolerance over the default tolerance.
constexpr double size_of_v = 0.2;
/// Twice the default. It takes the smallest sample and the coarsest cells, whose errors are the
/// hardest to state.
constexpr double rough = 2e-2;
constexpr size_t seeds_of_a_system = 20;

/// The events are what is tried here, so the spectra are the cheapest.
std::vector<Estimate> solve_hydro(const std::string& keys, double tolerance) {
  std::string text =
      fmt::format("observable = raa; profile = hydro; method = ho; Rbar = inf; pT = 10, 30; {}; "
                  "tolerance = {}; v_tolerance = {}",
                  keys, tolerance, size_of_v * tolerance);
  std::ranges::replace(text, ';', '\n');
  const Plan plan(parse_scan(text, "sweep", {}));
  TaskResult result = plan.blank(0);
  plan.compute(0, result);
  std::vector<Estimate> found;
  for (const Entry& entry : result.entries) {
    for (size_t output = 0; output < outputs_of_hydro; ++output) {
      found.push_back({entry.value(output), entry.error(output), entry.status == Status::done});
    }
  }
  return found;
}

std::vector<Truth> mean_of(const std::vector<std::vector<Estimate>>& runs) {
  std::vector<Truth> means;
  for (size_t i = 0; i < places_of_hydro.size(); ++i) {
    double mean = 0;
    for (const std::vector<Estimate>& run : runs) {
      mean += run[i].value / to_real(runs.size());
    }
    means.push_back({mean, i % outputs_of_hydro == 0 ? mean : size_of_v, 0});
  }
  return means;
}

/// The family of these trials, in turn.
Family in_turn(std::string name, const std::vector<Trial>& trials, Promise promise) {
  return {.name = std::move(name),
          .share = (to_real(trials.size() * places_of_hydro.size()) - 0.5) / 2000,
          .draw = [trials, next = std::make_shared<size_t>()](
                      Draw&) { return trials[(*next)++ % trials.size()]; },
          .promises = {promise},
          .runs_alone = true};
}

} // namespace

/// Each seed against the mean of 20. At 2000 points it tries three systems, in two minutes.
Family hydro_family() {
  std::vector<Trial> trials;
  for (const char* system : {"nucleus = Pb; sqrt_s = 5020; hadron = charged; centrality = 30-50",
                             "nucleus = O; sqrt_s = 5020; hadron = charged; centrality = 0-100",
                             "nucleus = Xe; sqrt_s = 200; hadron = pi0; centrality = 0-10"}) {
    const auto keys_of = [=](size_t seed) {
      return fmt::format("{}; seed = {}", system, seed + 1);
    };
    const auto runs = [=, done = std::make_shared<std::vector<std::vector<Estimate>>>()] {
      while (done->size() < seeds_of_a_system) {
        done->push_back(solve_hydro(keys_of(done->size()), rough));
      }
      return *done;
    };
    for (size_t seed = 0; seed < seeds_of_a_system; ++seed) {
      trials.push_back({keys_of(seed), places_of_hydro, [=](double) { return runs()[seed]; },
                        [=] { return mean_of(runs()); }});
    }
  }
  return in_turn("hydro", trials, {.tolerance = rough, .flagged = 1, .is_statistical = true});
}

/// The default cells against half their size. At 2000 points it tries six systems, in a minute.
Family hydro_cells_family() {
  std::vector<Trial> trials;
  for (const auto& [system, cell] : std::vector<std::pair<std::string, double>>{
           {"nucleus = Pb; sqrt_s = 5020; centrality = 0-5", 0.2},
           {"nucleus = Pb; sqrt_s = 5020; centrality = 30-50", 0.2},
           {"nucleus = Au; sqrt_s = 200; centrality = 60-80; early = constant", 0.177},
           {"nucleus = Xe; sqrt_s = 5020; centrality = 40-60; nucleon_width = 1; t0 = 1", 0.236},
           {"nucleus = O; sqrt_s = 5020; centrality = 0-100", 0.177},
           {"nucleus = O; sqrt_s = 5020; centrality = 0-5; nucleon_width = 0.4; t0 = 0.2",
            0.154}}) {
    const std::string keys = "hadron = charged; " + system;
    const std::string finer = fmt::format("{}; cell_size = {}", keys, cell);
    trials.push_back({keys, places_of_hydro, [=](double asked) { return solve_hydro(keys, asked); },
                      [=] { return mean_of({solve_hydro(finer, rough)}); }});
  }
  return in_turn("hydro_cells", trials, {.tolerance = rough, .flagged = 0});
}

} // namespace gluonscan
