// Checks the solver's values and errors at random points, against closed forms and against a solve
// that is finer than any it uses. Usage: gluonscan-sweep [POINTS [SEED [PROBLEM]]]

#include "cases.hpp"
#include "closed_forms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace gluonscan {
namespace {

constexpr std::array tolerances{1e-2, 1e-4, 1e-6, 1e-8};
constexpr Resolution finest{1e-12, 0.125, 7, 11, 0.55, {29, 0.13}, 200};

struct Truth {
  double value;
  double size;
  double doubt; ///< what the reference itself may be off by
};

std::vector<Truth> truths_of(const Case& drawn, const Resolution& resolution) {
  const Request request;
  const Curve fine =
      spectrum_curve(drawn.kind, drawn.medium, drawn.order, resolution, drawn.momenta, request);
  std::vector<Truth> truths;
  for (const double k : drawn.momenta) {
    const Reading reading = fine(k);
    const double size =
        std::max({std::abs(reading.value.real()), std::abs(fine(k / neighbourhood).value.real()),
                  std::abs(fine(k * neighbourhood).value.real())});
    const auto exact = closed_form(drawn.kind, drawn.medium, drawn.order, k);
    truths.push_back({exact.value_or(reading.value.real()), size,
                      exact ? 1e-11 * size : resolution.accuracy * size + reading.omitted});
  }
  return truths;
}

struct Score {
  int points = 0;
  int flagged = 0;
  int owed = 0;   ///< flagged, where the tolerance is promised
  int silent = 0; ///< not flagged, yet outside the tolerance
  int covered = 0;
  int tight = 0;
  double worst = 0; ///< true over stated error

  /// Returns whether the point deserves a look.
  bool add(const Estimate& found, const Truth& truth, double tolerance, bool is_promised) {
    const double error = std::max(std::abs(found.value - truth.value) - truth.doubt, 0.0);
    const bool is_owed = !found.converged && is_promised;
    const bool is_silent = found.converged && error > tolerance * truth.size;
    ++points;
    flagged += found.converged ? 0 : 1;
    owed += is_owed ? 1 : 0;
    silent += is_silent ? 1 : 0;
    covered += error <= found.error ? 1 : 0;
    tight += found.error <= std::max(30 * error, tolerance * truth.size / 10) ? 1 : 0;
    worst = std::max(worst, error / found.error);
    return is_owed || is_silent || error > found.error;
  }

  bool passes() const {
    return owed == 0 && silent == 0 && covered >= 99 * points / 100 && worst <= 3;
  }
};

struct Sweep {
  const char* name;
  Family family;
  double share; ///< of the points
};

bool run(const Sweep& sweep, int points, std::uint64_t seed) {
  std::mt19937_64 engine(seed * 8 + static_cast<std::uint64_t>(sweep.family));
  // A table's finest solves take seconds each, so it is checked at the looser tolerances.
  const bool is_table = sweep.family == Family::table;
  std::map<double, Score, std::greater<>> scores;
  while (scores[tolerances[0]].points < points * sweep.share) {
    const Case drawn = draw_case(sweep.family, engine);
    const std::vector<Truth> truths = truths_of(drawn, is_table ? resolutions()[5] : finest);
    for (const double tolerance : std::span(tolerances).first(is_table ? 2 : tolerances.size())) {
      const auto found =
          spectrum(drawn.kind, drawn.medium, drawn.order, drawn.momenta, {tolerance});
      for (size_t i = 0; i < found.size(); ++i) {
        const bool is_promised = (sweep.family == Family::full || sweep.family == Family::glv) &&
                                 tolerance >= (drawn.kappas[i] <= 10 ? 1e-6 : 1e-4);
        if (scores[tolerance].add(found[i], truths[i], tolerance, is_promised)) {
          fmt::print(stderr,
                     "{} {} k={:.6g} tolerance={:g}: {:.6e}, stated error {:.1e}, true {:.1e}\n",
                     sweep.name, drawn.description, drawn.momenta[i], tolerance, found[i].value,
                     found[i].error, std::abs(found[i].value - truths[i].value));
        }
      }
    }
  }
  bool passes = true;
  for (const auto& [tolerance, score] : scores) {
    fmt::print("| {} | {:.0e} | {} | {} | {} | {:.2f} % | {:.2f} | {:.0f} % |\n", sweep.name,
               tolerance, score.points, score.flagged, score.silent,
               100.0 * score.covered / score.points, score.worst,
               100.0 * score.tight / score.points);
    passes = passes && score.passes();
  }
  std::fflush(stdout);
  return passes;
}

} // namespace
} // namespace gluonscan

int main(int argc, char** argv) try {
  using namespace gluonscan;
  const int points = argc > 1 ? std::stoi(argv[1]) : 2000;
  const std::uint64_t seed = argc > 2 ? std::stoull(argv[2]) : 1;
  fmt::print("| problem | tolerance | points | flagged | silent misses | covered | worst "
             "true/stated | tight |\n"
             "|---|---|---|---|---|---|---|---|\n");
  bool passes = true;
  for (const Sweep& sweep : {Sweep{"full", Family::full, 1},
                             {"glv", Family::glv, 0.25},
                             {"ho", Family::ho, 0.25},
                             {"expanding", Family::expanding, 0.25},
                             {"table", Family::table, 0.05},
                             {"splitting", Family::splitting, 0.05}}) {
    passes =
        ((argc > 3 && std::string(argv[3]) != sweep.name) || run(sweep, points, seed)) && passes;
  }
  return passes ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "gluonscan-sweep [POINTS [SEED [PROBLEM]]]: %s\n", error.what());
  return 2;
}
