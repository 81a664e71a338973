#include "parts.hpp"
#include "tasks.hpp"

#include <fmt/format.h>

namespace gluonscan {

void benchmark_splittings(const Workshop&) {
  // Both have omega = z (1 - z) E from 0.21 to 42 GeV.
  double splittings = 0;
  double soft = 0;
  for (const std::string rate : {"mu = 0.6\nn0L = 1, 5\n", "rate = htl\nT = 0.2, 0.4\n"}) {
    const std::string brick = rate + "L = 4\nk = lin(0, 6, 64)\n";
    splittings += time_a_task(brick + "observable = splitting_kt\nchannel = q->gq, g->gg, g->qq\n"
                                      "z = 0.3\nE = log(1, 200, 7)")
                      .yardsticks();
    soft += time_a_task(brick + "observable = kt\nomega = log(0.21, 42, 7)").yardsticks();
  }
  print_row("a `splitting_kt` curve of 64 k in a brick",
            fmt::format("{:.2f} `kt` curves", splittings / soft), "≤ 2", splittings <= 2 * soft);

  const std::string hadrons = "observable = raa\nsqrt_s = 5020\nhadron = charged\n"
                              "pT = log(10, 400, 20)\nT = 0.5\ncentrality = 35\n";
  const double ratio = time_a_task(hadrons + "emission = finite", 2).yardsticks() /
                       time_a_task(hadrons, 2).yardsticks();
  print_row("R_AA and v₂ of hadrons at 20 p_T with `emission = finite`, `glauber`",
            fmt::format("{:.2f} times the soft one", ratio), "≤ 4", ratio <= 4);
}

} // namespace gluonscan
