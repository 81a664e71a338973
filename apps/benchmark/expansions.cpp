#include "parts.hpp"
#include "tasks.hpp"

#include <fmt/format.h>

namespace gluonscan {

void benchmark_expansions(const Workshop&) {
  const std::string antenna = "observable = antenna\nchannel = gamma->qq\nRbar = inf\nL = 4\n"
                              "omega = log(0.1, 100, 20)\ntheta = log(0.003, 1, 30)\n";
  in_yardsticks("an `antenna` curve of 30 angles, Yukawa", antenna + "mu = 0.6\nn0L = 1, 5", 150);
  in_yardsticks("an `antenna` curve of 30 angles, HTL", antenna + "rate = htl\nT = 0.2, 0.4", 150);

  const std::string curve =
      "observable = kt\nkappa = lin(0, 10, 64)\nx = log(1, 100, 10)\nn0L = 8\n";
  const double full = time_a_task(curve).yardsticks();
  for (const auto& [name, keys] :
       {std::pair{"`ioe`", "method = ioe"}, {"`glv` to order 10", "method = glv\norder = 10"}}) {
    print_row(
        fmt::format("a `kt` curve of {}", name),
        fmt::format("{:.1f} curves of `full`", time_a_task(curve + keys).yardsticks() / full));
  }
}

} // namespace gluonscan
