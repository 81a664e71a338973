#include "parts.hpp"
#include "tasks.hpp"

#include <fmt/format.h>

namespace gluonscan {

void benchmark_masses(const Workshop&) {
  // With mg = mu, m^2 in the solver's units is 1/x.
  const std::string curve = "observable = kt\nkappa = lin(0, 10, 64)\nn0L = 1, 5\nmu = 0.6\n";
  for (const auto& [masses, energies] :
       {std::pair{"from 0.01 to 10", "x = log(0.1, 100, 31)\n"}, {"= 10", "x = 0.1\n"}}) {
    const double ratio = time_a_task(curve + energies + "mg = 0.6").yardsticks() /
                         time_a_task(curve + energies).yardsticks();
    print_row(fmt::format("a massive `kt` curve, m² {}", masses),
              fmt::format("{:.1f} massless curves", ratio), "≤ 3", ratio <= 3);
  }
  // A brick that is given as a table is read over time.
  const std::string massive = curve + "x = log(0.1, 100, 7)\nmg = 0.6\n";
  const Timing over_time = time_a_task(massive + "profile = table\nprofile_file = stored", 2,
                                       {{"profile_file", {"benchmark", "t w\n0 1\n1 1\n"}}});
  const double gain = over_time.yardsticks() / time_a_task(massive).yardsticks();
  print_row("a massive `kt` curve that is read over time",
            fmt::format("{:.1f} of those from the final state", gain));
  const std::string rate = "observable = splitting_rate\nrate = htl\nmasses = thermal\nL = inf\n"
                           "T = 0.2, 0.4\nE = log(2, 200, 5)\nz = 0.01, 0.1, 0.5, 0.9\n";
  in_yardsticks("a rate at `L = inf`", rate, 10);
  in_yardsticks("the same for a charm quark", rate + "mQ = 1.5", 10);
}

} // namespace gluonscan
