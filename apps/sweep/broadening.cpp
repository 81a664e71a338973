#include "scan_trial.hpp"

#include <fmt/format.h>

namespace gluonscan {

Family broadening_family() {
  const auto draw_one = [](Draw& draw) {
    const char* rate = draw.chance(0.5) ? "rate = htl\nTL" : "n0L";
    ScanCase drawn{
        fmt::format("observable = broadening\n{} = {:.6g}", rate, draw.logarithmic(0.01, 50)),
        "kappa",
        {}};
    for (int i = 0; i < 4; ++i) {
      drawn.probes.push_back(draw.logarithmic(0.05, 30));
    }
    return scan_trial(drawn, 1e-8);
  };
  return {"broadening", 0.1, draw_one, {{1e-2, 0}, {1e-4, 0}, {1e-6, 1}}};
}

} // namespace gluonscan
