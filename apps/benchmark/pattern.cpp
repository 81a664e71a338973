#include "parts.hpp"
#include "tasks.hpp"

#include <fmt/format.h>

namespace gluonscan {

void benchmark_pattern(const Workshop&) {
  const std::string map = "observable = antenna_kt\nchannel = q->gq\nn0 = 1\nmu = 0.6\nL = 4\n"
                          "omega = 3\ntheta = 0.4\nk = lin(0.05, 3, 32)\nphi = lin(0, 3.14, 16)\n";
  const Timing brick = in_yardsticks("an antenna's map of 32 k × 16 azimuths", map, 40000);
  const Timing expanding = time_a_task(map + "profile = power\nt0 = 0.6\n", 2);
  print_row("the same in an expanding medium",
            fmt::format("{:.1f} of those", expanding.yardsticks() / brick.yardsticks()));
}

} // namespace gluonscan
