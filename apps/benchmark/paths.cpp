#include "numerics/basics.hpp"
#include "parts.hpp"
#include "tasks.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// The temperature along a path through a hydrodynamic medium, from 0.6 to 8 fm. With 75 rows it is
/// tests/reference/path_smooth.txt.
std::map<std::string, TableFile> hydro_path(int rows) {
  std::string text = "tau[fm] T[GeV]\n";
  for (int row = 0; row < rows; ++row) {
    const double tau = std::lerp(0.6, 8.0, row / (rows - 1.0));
    text += fmt::format("{:.5g} {:.5g}\n", tau,
                        0.48 * std::cbrt(0.6 / tau) * std::exp(-tau * tau / 128));
  }
  return {{"profile_file", {"benchmark", text}}};
}

} // namespace

void benchmark_paths(const Workshop&) {
  const std::string path =
      "rate = htl\nscreening = thermal\nprofile = table\nprofile_file = stored\n";
  const std::string point = path + "observable = energy\nomega = log(0.1, 100, 40)\n";
  const std::string weights = "observable = quenching\ndeltaE = log(0.05, 100, 50)\n";
  const auto rows = hydro_path(75);
  const Timing bounded =
      in_yardsticks("an `energy` point with k < ω on a path of 75 rows", point, 200, rows);
  const double ratio = time_a_task(point, 5, hydro_path(750)).yardsticks() / bounded.yardsticks();
  print_row("the same with ten times the rows", fmt::format("{:.2f} times the cost", ratio),
            "≤ 1.5", ratio <= 1.5);
  in_yardsticks("a `kt` curve on the path",
                path + "observable = kt\nk = lin(0, 5, 64)\nomega = log(0.5, 100, 20)", 400, rows);
  in_yardsticks("50 quenching weights of a brick", weights + "rate = htl\nT = 0.25, 0.4\nL = 4",
                5000);
  in_yardsticks("50 quenching weights on the path", weights + path, 15000, rows);
}

} // namespace gluonscan
