// Checks the solver's values and errors at random points (docs/performance.md).
// Usage: gluonscan-sweep [POINTS [SEED [FAMILY [FOLDER]]]]
// FAMILY is a name from the first column, or `all`. The true values take most of the time. A FOLDER
// keeps them for the next run, and must be emptied when the cases or the truths change.

#include "family.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ctime>
#include <filesystem>
#include <fstream>

namespace gluonscan {
namespace {

/// The true values of a family's cases, in the order in which they are drawn.
class TruthFile {
public:
  /// An empty path keeps nothing.
  explicit TruthFile(const std::filesystem::path& path)
      : kept_(path), added_(path, std::ios::app) {}

  std::vector<Truth> next(const Trial& drawn) {
    std::vector<Truth> truths(drawn.probes.size());
    for (Truth& truth : truths) {
      kept_ >> truth.value >> truth.size >> truth.error_bound;
    }
    if (!kept_) {
      truths = drawn.truths();
      for (const Truth& truth : truths) {
        added_ << fmt::format("{} {} {}\n", truth.value, truth.size, truth.error_bound);
      }
      added_.flush();
    }
    return truths;
  }

private:
  std::ifstream kept_;
  std::ofstream added_;
};

bool run(const Family& family, int points, Draw draw, TruthFile file) {
  std::vector<Score> scores;
  for (const Promise& promise : family.promises) {
    scores.push_back({promise});
  }
  while (scores[0].points < points * family.share) {
    const Trial drawn = family.draw(draw);
    const std::vector<Truth> truths = file.next(drawn);
    for (size_t j = 0; j < scores.size(); ++j) {
      const Promise& promise = family.promises[j];
      const std::clock_t start = std::clock();
      const std::vector<Estimate> found = drawn.solve(promise.tolerance);
      scores[j].seconds += to_real(std::clock() - start) / CLOCKS_PER_SEC;
      for (size_t i = 0; i < found.size(); ++i) {
        if (scores[j].add(found[i], truths[i])) {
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
  for (const Score& score : scores) {
    const Promise& promise = score.promise;
    fmt::print(
        "| {} | {:.0e} | {} | {} | {:g} % | {} | {} | {:.2f} % | {:.2f} | {:.0f} % | {:.3g} |{}\n",
        family.name, promise.tolerance, score.points, score.flagged, promise.flagged,
        score.unjudged, score.silent, 100.0 * score.covered / score.points, score.worst,
        100.0 * score.tight / score.points, 1e3 * score.seconds / score.points,
        score.passes() ? "" : " fails");
    passes = passes && score.passes();
  }
  std::fflush(stdout);
  return passes;
}

/// From its name, so that a new family leaves the cases of the others as they are.
std::uint64_t seed_of(const Family& family, std::uint64_t seed) {
  for (const unsigned char letter : family.name) {
    seed = 131 * seed + letter;
  }
  return seed;
}

bool sweep(int points, std::uint64_t seed, const std::string& name,
           const std::filesystem::path& folder) {
  const std::vector<Family> all = families();
  if (name != "all" && std::ranges::count(all, name, &Family::name) == 0) {
    throw Error("there is no family " + name);
  }
  fmt::print("| family | tolerance | points | flagged | may be | unjudged | silent misses | "
             "covered | worst "
             "true/stated | tight | ms a point |\n"
             "|---|---|---|---|---|---|---|---|---|---|---|\n");
  bool passes = true;
  for (const Family& family : all) {
    if (name == family.name || (name == "all" && !family.runs_alone)) {
      const auto file =
          folder.empty() ? folder : folder / fmt::format("{}_{}.txt", family.name, seed);
      passes = run(family, points, Draw(seed_of(family, seed)), TruthFile(file)) && passes;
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
  std::fprintf(stderr, "gluonscan-sweep [POINTS [SEED [FAMILY [FOLDER]]]]: %s\n", error.what());
  return 2;
}
