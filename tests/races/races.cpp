// Uses the library from many threads, for ThreadSanitizer to watch, and compares the bits with
// those of one thread. It runs in the root of the checkout.

#include "gluonscan/compute.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <future>

using namespace gluonscan;

namespace {

struct Trial {
  const char* name;
  std::vector<Input> inputs;
  ComputeOptions options{};
};

InputTable cooling_almond() {
  std::vector<std::vector<double>> columns(4);
  for (const double tau : {0.5, 2.5, 4.5}) {
    for (int x = -6; x <= 6; x += 2) {
      for (int y = -6; y <= 6; y += 2) {
        columns[0].push_back(tau);
        columns[1].push_back(x);
        columns[2].push_back(y);
        columns[3].push_back(0.3 * std::exp(-x * x / 9.0 - y * y / 16.0) * std::sqrt(0.5 / tau));
      }
    }
  }
  return {"tau, x, y, T[GeV]", columns};
}

std::vector<Trial> trials() {
  const auto example = [](const char* name, std::vector<Input> inputs) {
    return Trial{name, std::move(inputs), {.scan_file = std::string("scans/examples/") + name}};
  };
  const auto with_table = [](Trial trial, const char* key, const InputTable& table) {
    trial.options.tables.emplace(key, table);
    return trial;
  };
  const auto raa = [](const char* name, std::vector<Input> inputs) {
    inputs.insert(inputs.end(), {{"observable", "raa"}, {"pT", 20}, {"tolerance", 0.05}});
    return Trial{name, std::move(inputs)};
  };
  return {{"kt",
           {{"observable", "kt"},
            {"method", "full, glv, ho"},
            {"n0L", {1, 5}},
            {"x", {0.1, 1}},
            {"kappa", {1, 2}}}},
          {"nested",
           {{"observable", "kt"},
            {"method", "nested"},
            {"n0L", 1},
            {"x", {1, 2}},
            {"kappa", 2},
            {"tolerance", 0.03}}},
          example("broadening.ini", {}),
          example("quenching.ini", {{"tolerance", 0.01}}),
          example("antenna.ini", {{"theta", 0.1}}),
          example("antenna_kt.ini", {{"omega", {3, 5}}, {"k", 0.5}, {"phi", {1, 2}}}),
          example("dead_cone.ini", {{"k", 1}}),
          example("heavy_pair.ini", {{"z", 0.3}}),
          example("infinite_medium.ini", {{"z", {0.2, 0.5}}}),
          example("ioe.ini", {{"omega", {5, 10}}, {"k", 1}}),
          example("orders.ini", {{"x", 1}}),
          example("splitting.ini", {{"z", {0.2, 0.5}}}),
          example("splitting_kt.ini", {{"k", 1}}),
          example("splitting_rate.ini", {{"tolerance", 0.01}}),
          with_table(example("hydro.ini", {{"omega", {2, 10}}}), "profile_file",
                     InputTable("scans/examples/hydro_paths.txt")),
          with_table(example("rate_table.ini", {{"k", 1}}), "rate_file",
                     InputTable("scans/examples/collision_rate.txt")),
          raa("raa through a Glauber medium", {{"nucleus", "O"},
                                               {"impact", {0, 3}},
                                               {"T", 0.3},
                                               {"t0", 0.6},
                                               {"sqrt_s", 5020},
                                               {"hadron", "charged"}}),
          raa("raa with finite energy fractions", {{"emission", "finite"},
                                                   {"nucleus", "O"},
                                                   {"impact", 0},
                                                   {"T", 0.3},
                                                   {"spectrum_power", 6}}),
          example("mean_loss.ini", {{"omega_max", 20}, {"tolerance", 0.01}}),
          example("qhat.ini", {}),
          raa("raa through fluctuating events", {{"profile", "hydro"},
                                                 {"nucleus", "O"},
                                                 {"centrality", "0-20"},
                                                 {"multiplicity", 130},
                                                 {"v_tolerance", 0.05},
                                                 {"alpha_s", {0.25, 0.3}},
                                                 {"coupling", "running"},
                                                 {"elastic", "on"},
                                                 {"spectrum_power", 6}}),
          with_table(raa("raa through a history", {{"profile", "field"}, {"spectrum_power", 6}}),
                     "field_file", cooling_almond())};
}

Results with_threads(Trial trial, int threads) {
  trial.options.threads = threads;
  return compute(trial.inputs, trial.options);
}

bool have_same_bits(const Results& a, const Results& b) {
  return std::all_of(a.outputs().begin(), a.outputs().end(),
                     [&](const std::string& name) { return a.values(name) == b.values(name); });
}

bool passes(Trial trial) {
  // Two callers at once come first, while the caches are cold.
  auto other = std::async(std::launch::async, with_threads, trial, 2);
  const Results shared = with_threads(trial, 3);
  const Results alone = with_threads(trial, 1);
  const bool same = have_same_bits(shared, alone) && have_same_bits(other.get(), alone);

  // This cancels a long scan at the third report, in the midst of its work.
  trial.options.progress = [reports = 0](size_t, size_t) mutable { return ++reports < 3; };
  with_threads(trial, 3);
  std::printf("%s: %s\n", trial.name, same ? "the same bits" : "OTHER BITS");
  std::fflush(stdout);
  return same;
}

} // namespace

int main() {
  try {
    const std::vector<Trial> all = trials();
    return std::count_if(all.begin(), all.end(), passes) == std::ssize(all) ? 0 : 1;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
