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
  const std::string rate = "observable = splitting_rate\nrate = htl\nmasses = thermal\nL = inf\n"
                           "T = 0.2, 0.4\nE = log(2, 200, 5)\nz = 0.01, 0.1, 0.5, 0.9\n";
  in_yardsticks("a rate at `L = inf`", rate, 10);
  in_yardsticks("the same for a charm quark", rate + "mQ = 1.5", 10);
}

} // namespace gluonscan
