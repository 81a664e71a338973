// Checks the solver's values and errors at random points (docs/performance.md).
// Usage: gluonscan-sweep [POINTS [SEED [PROBLEM [FOLDER]]]]
// PROBLEM is a row of the table, or `all`. The true values take most of the time. A FOLDER keeps
// them for the next run, and must be emptied when the cases or the truths change.

#include "answers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ctime>
#include <filesystem>
#include <fstream>

namespace gluonscan {
namespace {

/// A tolerance, and the percentage of points that may be flagged there.
struct Promise {
  double tolerance;
  double flagged;
};

struct Family {
  std::string name;
  double share; ///< of the points
  Case (*draw)(Draw&);
  std::vector<Estimate> (*solve)(const Case&, double tolerance);
  std::vector<Truth> (*truths)(const Case&);
  std::vector<Promise> promises;
};

std::vector<Family> families() {
  const std::vector<Promise> smooth{{1e-2, 0}, {1e-4, 0}, {1e-6, 0}, {1e-8, 2}};
  return {
      {"full", 1, draw_full, solve_spectrum, true_spectrum, smooth},
      {"glv", 0.25, draw_glv, solve_spectrum, true_spectrum, smooth},
      // In a thin medium it is a small part of a large complex value, and rounding stops it.
      {"ho",
       0.25,
       draw_ho,
       solve_spectrum,
       true_spectrum,
       {{1e-2, 0}, {1e-4, 0}, {1e-6, 2}, {1e-8, 35}}},
      {"expanding", 0.25, draw_expanding, solve_spectrum, true_spectrum, smooth},
      {"table",
       1,
       draw_table,
       solve_spectrum,
       true_table_spectrum,
       {{1e-2, 0.5}, {1e-4, 1}, {1e-6, 3}}},
      {"splitting", 0.05, draw_splitting, solve_spectrum, true_spectrum, smooth},
      {"splitting_rate",
       0.2,
       draw_splitting_rate,
       solve_rate,
       true_rate,
       {{1e-2, 0}, {1e-4, 1}, {1e-6, 3}}},
      {"quenching",
       0.1,
       draw_quenching,
       solve_weights,
       true_weights,
       {{1e-2, 2}, {1e-3, 2}, {1e-4, 5}}},
  };
}

/// The true values of a family's cases, in the order in which they are drawn.
class TruthFile {
public:
  /// An empty path keeps nothing.
  explicit TruthFile(const std::filesystem::path& path)
      : kept_(path), added_(path, std::ios::app) {}

  std::vector<Truth> next(const Family& family, const Case& drawn) {
    std::vector<Truth> truths(drawn.probes.size());
    for (Truth& truth : truths) {
      kept_ >> truth.value >> truth.size >> truth.doubt;
    }
    if (!kept_) {
      truths = family.truths(drawn);
      for (const Truth& truth : truths) {
        added_ << fmt::format("{} {} {}\n", truth.value, truth.size, truth.doubt);
      }
      added_.flush();
    }
    return truths;
  }

private:
  std::ifstream kept_;
  std::ofstream added_;
};

struct Score {
  int points = 0;
  int flagged = 0;
  int silent = 0; ///< not flagged, yet outside the tolerance
  int covered = 0;
  int tight = 0;
  double worst = 0;   ///< true over stated error
  double seconds = 0; ///< of the processor

  /// Returns whether the point deserves a look.
  bool add(const Estimate& found, const Truth& truth, const Promise& promise) {
    const double error = std::max(std::abs(found.value - truth.value) - truth.doubt, 0.0);
    const bool is_silent = found.converged && !(error <= promise.tolerance * truth.size);
    ++points;
    flagged += found.converged ? 0 : 1;
    silent += is_silent ? 1 : 0;
    covered += error <= found.error ? 1 : 0;
    tight += found.error <= std::max(30 * error, promise.tolerance * truth.size / 10) ? 1 : 0;
    worst = std::max(worst, error / found.error);
    return is_silent || !(error <= found.error) || (!found.converged && promise.flagged <= 5);
  }

  /// A percentage is rounded up to a whole point, so that a short sweep can pass.
  bool passes(const Promise& promise) const {
    return flagged <= std::ceil(promise.flagged * points / 100) && silent == 0 &&
           covered >= 99 * points / 100 && worst <= 3;
  }
};

bool run(const Family& family, int points, Draw draw, TruthFile file) {
  std::vector<Score> scores(family.promises.size());
  while (scores[0].points < points * family.share) {
    const Case drawn = family.draw(draw);
    const std::vector<Truth> truths = file.next(family, drawn);
    for (size_t j = 0; j < scores.size(); ++j) {
      const Promise& promise = family.promises[j];
      const std::clock_t start = std::clock();
      const std::vector<Estimate> found = family.solve(drawn, promise.tolerance);
      scores[j].seconds += to_real(std::clock() - start) / CLOCKS_PER_SEC;
      for (size_t i = 0; i < found.size(); ++i) {
        if (scores[j].add(found[i], truths[i], promise)) {
          fmt::print(
              stderr,
              "{} {} at {:.6g}, tolerance {:g}: {:.6e}{}, stated error {:.1e}, true {:.1e}\n",
              family.name, drawn.description, drawn.probes[i], promise.tolerance, found[i].value,
              found[i].converged ? "" : " flagged", found[i].error,
              std::abs(found[i].value - truths[i].value));
        }
      }
    }
  }
  bool passes = true;
  for (size_t j = 0; j < scores.size(); ++j) {
    const Score& score = scores[j];
    const Promise& promise = family.promises[j];
    fmt::print(
        "| {} | {:.0e} | {} | {} | {:g} % | {} | {:.2f} % | {:.2f} | {:.0f} % | {:.3g} |{}\n",
        family.name, promise.tolerance, score.points, score.flagged, promise.flagged, score.silent,
        100.0 * score.covered / score.points, score.worst, 100.0 * score.tight / score.points,
        1e3 * score.seconds / score.points, score.passes(promise) ? "" : " fails");
    passes = passes && score.passes(promise);
  }
  std::fflush(stdout);
  return passes;
}

bool sweep(int points, std::uint64_t seed, const std::string& problem,
           const std::filesystem::path& folder) {
  const std::vector<Family> all = families();
  if (problem != "all" && std::ranges::count(all, problem, &Family::name) == 0) {
    throw Error("there is no problem " + problem);
  }
  fmt::print("| problem | tolerance | points | flagged | may be | silent misses | covered | worst "
             "true/stated | tight | ms a point |\n"
             "|---|---|---|---|---|---|---|---|---|---|\n");
  bool passes = true;
  for (size_t i = 0; i < all.size(); ++i) {
    if (problem == "all" || problem == all[i].name) {
      const auto file =
          folder.empty() ? folder : folder / fmt::format("{}_{}.txt", all[i].name, seed);
      passes = run(all[i], points, Draw(seed * 100 + i), TruthFile(file)) && passes;
    }
  }
  return passes;
}

} // namespace
} // namespace gluonscan

int main(int argc, char** argv) try {
  const bool passes =
      gluonscan::sweep(argc > 1 ? std::stoi(argv[1]) : 2000, argc > 2 ? std::stoull(argv[2]) : 1,
                       argc > 3 ? argv[3] : "all", argc > 4 ? argv[4] : "");
  return passes ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "gluonscan-sweep [POINTS [SEED [PROBLEM [FOLDER]]]]: %s\n", error.what());
  return 2;
}
