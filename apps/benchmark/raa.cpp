#include "measure.hpp"
#include "parts.hpp"
#include "scan/plan.hpp"

#include <fmt/format.h>

#include <fstream>

namespace gluonscan {
namespace {

/// Three hot spots that widen and cool, on the grid of a typical hydro event.
void write_lumpy_event(const std::filesystem::path& path) {
  constexpr std::array<std::array<double, 2>, 3> spots{{{-0.5, 1.7}, {0.9, -0.2}, {-0.3, -1.5}}};
  std::ofstream file(path);
  file << "tau[fm] x[fm] y[fm] T[GeV]\n";
  for (int cell = 0; cell < 51 * 150 * 150; ++cell) {
    const int step = cell / (150 * 150);
    const int column = cell / 150 % 150;
    const double t = 0.4 + 0.1 * step;
    const double x = 0.2 * (column - 74.5);
    const double y = 0.2 * (cell % 150 - 74.5);
    const double area = 0.4 + square(0.3 * t);
    double entropy = 0;
    for (const auto& [spot_x, spot_y] : spots) {
      entropy += std::exp(-(square(x - spot_x) + square(y - spot_y)) / (2 * area)) / (area * t);
    }
    file << fmt::format("{:.1f} {:.1f} {:.1f} {:.4f}\n", t, x, y, 0.25 * std::cbrt(entropy));
  }
}

/// The time includes reading the tables and the history.
Timing curve_cost(const std::string& scan, int rounds = 3) {
  const auto whole_curve = [&] {
    const Plan plan(parse_scan(scan, "benchmark", {}));
    TaskResult result = plan.blank(0);
    plan.compute(0, result);
    if (!result.is_settled()) {
      throw Error("a task of the benchmark failed");
    }
  };
  return mean_time({whole_curve}, rounds);
}

void print_curve_cost(const std::string& work, const Timing& timing, double target) {
  print_row(work,
            fmt::format("{:.0f} yardsticks ({:.2f} s, over {:.0f} µs)", timing.yardsticks(),
                        timing.seconds, 1e6 * timing.yardstick),
            fmt::format("≤ {}", target), timing.yardsticks() <= target);
}

} // namespace

/// The variable GLUONSCAN_EVENT may name a hydro history, in place of the one that is made up.
void benchmark_raa(const Workshop& workshop) {
  const std::string glauber = "observable = raa\nsqrt_s = 5020\nhadron = charged\n"
                              "pT = log(10, 400, 20)\nT = 0.5\ncentrality = 35\n";
  const Timing plain = curve_cost(glauber);
  print_curve_cost("R_AA and v₂ of hadrons at 20 p_T, `glauber`", plain, 100'000);
  const double ratio =
      curve_cost(glauber + "coupling = running\nelastic = on\nnuclear = on").yardsticks() /
      plain.yardsticks();
  print_row("the same with running, elastic and nuclear, against none",
            fmt::format("{:.2f} times", ratio), "≤ 1.5", ratio <= 1.5);
  const std::string lead = "observable = raa\nsqrt_s = 5020\nT = 0.5\n";
  print_curve_cost(
      "D⁰ at 11 p_T, centrality 5",
      curve_cost(lead + "hadron = D0\npT = log(10, 100, 11)\ncentrality = 5\nalpha_s = 0.335", 1),
      200'000);
  print_curve_cost(
      "hadrons at 10 and 100 GeV, centrality 2.5, αs = 0.6",
      curve_cost(lead + "hadron = charged\npT = 10, 100\ncentrality = 2.5\nalpha_s = 0.6", 1),
      250'000);

  const char* given = std::getenv("GLUONSCAN_EVENT");
  const std::filesystem::path event = given != nullptr ? given : workshop.scratch / "event.txt";
  if (given == nullptr) {
    write_lumpy_event(event);
  }
  print_curve_cost(
      fmt::format("the same through a lumpy event, {}",
                  given != nullptr ? event.filename().string() : "made up"),
      curve_cost("observable = raa\nsqrt_s = 200\nhadron = charged\npT = log(5, 40, 20)\n"
                 "profile = field\nfield_file = " +
                 event.string()),
      500'000);

  // Starting MPI takes the same time on any number of ranks, and is timed on a scan of one point.
  std::ofstream(workshop.scratch / "raa.ini") << glauber;
  std::ofstream(workshop.scratch / "point.ini")
      << "observable = energy\nn0L = 1\nx = 1\nRbar = inf";
  const auto seconds = [&](int ranks, const char* scan) {
    double best = infinity;
    for (int round = 0; round < 3; ++round) {
      const auto words =
          with_mpirun(ranks, {workshop.program, "run", workshop.scratch / scan, "--quiet",
                              "--overwrite", "-o", workshop.scratch / "raa.h5"});
      best = std::min(best, run_process(words).seconds);
    }
    return best;
  };
  const double one = seconds(1, "raa.ini");
  const double two = seconds(2, "raa.ini");
  const double gain = (one - seconds(1, "point.ini")) / (two - seconds(2, "point.ini"));
  print_row("the `glauber` curve on 2 ranks against 1, whole command",
            fmt::format("{:.2f} times faster ({:.2f} s, {:.2f} s)", one / two, two, one), "≥ 1.7",
            one >= 1.7 * two);
  print_row("the same without the start of MPI", fmt::format("{:.2f} times faster", gain), "≥ 1.7",
            gain >= 1.7);
}

} // namespace gluonscan
