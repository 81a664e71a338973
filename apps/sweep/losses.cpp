#include "scan_trial.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// A thermal medium, static or cooling, with any of the keys of docs/losses.md.
std::string draw_plasma(Draw& draw) {
  std::string keys =
      fmt::format("rate = htl\nT = {:.4g}\nL = {:.4g}\nalpha_s = {:.3g}\n",
                  draw.uniform(0.18, 0.55), draw.logarithmic(1, 8), draw.uniform(0.15, 0.5));
  keys += draw.chance(0.7) ? "coupling = running\n" : "";
  keys += draw.chance(0.6)   ? "method = full\n"
          : draw.chance(0.5) ? "method = glv\n"
                             : "method = ho\n";
  if (draw.chance(0.5)) {
    keys += fmt::format("profile = power\nt0 = {:.3g}\nscreening = thermal\n",
                        draw.logarithmic(0.2, 2));
  }
  if (draw.chance(0.7)) {
    keys += fmt::format("theta_max = {:.3g}\n", draw.logarithmic(0.1, 3));
  }
  return keys;
}

std::vector<double> draw_energies(Draw& draw, double from, double to) {
  std::vector<double> energies(4);
  std::ranges::generate(energies, [&] { return draw.logarithmic(from, to); });
  return energies;
}

Trial draw_running(Draw& draw) {
  const std::string keys = "observable = energy\n" + draw_plasma(draw);
  return scan_trial({keys, "omega", draw_energies(draw, 0.1, 300)}, 1e-7);
}

Trial draw_mean_loss(Draw& draw) {
  std::string keys = "observable = mean_loss\n" + draw_plasma(draw);
  keys += draw.chance(0.5) ? "elastic = on" : "";
  return scan_trial({keys, "omega_max", draw_energies(draw, 1, 1000)}, 2e-6);
}

Trial draw_limited_quenching(Draw& draw) {
  std::string keys = "observable = quenching\n" + draw_plasma(draw);
  keys += draw.chance(0.7) ? "elastic = on\n" : "";
  const double largest = draw.logarithmic(2, 100);
  keys += fmt::format("omega_max = {:.3g}", largest);
  return scan_trial({keys, "deltaE", draw_energies(draw, largest / 10, 3 * largest)}, 5e-6);
}

} // namespace

Family running_family() { return {"running", 0.1, draw_running, {{1e-2, 1}, {1e-4, 1}}}; }

Family mean_loss_family() { return {"mean_loss", 0.05, draw_mean_loss, {{1e-2, 2}, {1e-4, 5}}}; }

/// Beside the jump at omega_max, and far above it, more weights are flagged than without it.
Family limited_quenching_family() {
  return {"quenching_limited", 0.05, draw_limited_quenching, {{1e-2, 5}, {1e-4, 10}}};
}

} // namespace gluonscan
