#include "parts.hpp"
#include "tasks.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

const std::string energies = "x = log(0.01, 100, 41)\n";
const std::string yukawa = energies + "n0L = 1, 5\n";
const std::string htl = energies + "rate = htl\nTL = 0.4, 2\n";
const std::string curve = "observable = kt\nkappa = lin(0, 10, 64)\n";
const std::string total = "observable = energy\nRbar = inf\n";
const std::string bjorken = "profile = power\npower = 1\nt0_over_L = 0.1\n";
const std::string rate_curve = "observable = splitting_rate\nrate = htl\nmasses = thermal\n"
                               "T = 0.2, 0.4\nE = 16\nz = 0.1875, 0.5\nL = lin(0.1, 5, 50)\n";

void in_static_curves(const std::string& work, const Timing& timing, const Timing& static_timing) {
  const double ratio = timing.yardsticks() / static_timing.yardsticks();
  print_row(work, fmt::format("{:.1f} static curves", ratio), "≤ 6", ratio <= 6);
}

/// The Bjorken medium again, in 41 rows.
std::map<std::string, TableFile> bjorken_table() {
  std::string text = "t w\n";
  for (int row = 0; row <= 40; ++row) {
    text += fmt::format("{} {}\n", row / 40.0, 0.1 / (row / 40.0 + 0.1));
  }
  return {{"profile_file", {"benchmark", text}}};
}

} // namespace

void benchmark_solver(const Workshop&) {
  const Timing plain = in_yardsticks("a `kt` curve, Yukawa", curve + yukawa, 50);
  const Timing thermal = in_yardsticks("a `kt` curve, HTL", curve + htl, 400);
  in_yardsticks("an `energy` point at R̄ = ∞, Yukawa", total + yukawa, 30);
  in_yardsticks("an `energy` point at R̄ = ∞, HTL", total + htl, 30);
  in_yardsticks("a `splitting_rate` curve of 50 times", rate_curve, 400);
  in_static_curves("a Bjorken `kt` curve, Yukawa, fixed screening",
                   time_a_task(curve + yukawa + bjorken), plain);
  in_static_curves("a Bjorken `kt` curve, HTL, thermal screening",
                   time_a_task(curve + htl + bjorken + "screening = thermal"), thermal);
  in_static_curves(
      "the Yukawa one from a table of 41 rows",
      time_a_task(curve + yukawa + "profile = table\nprofile_file = stored", 2, bjorken_table()),
      plain);
}

void benchmark_nested(const Workshop&) {
  for (const auto& [name, medium] : {std::pair{"Yukawa", yukawa}, {"HTL", htl}}) {
    const std::string scan = fmt::format("{}{}tolerance = 1e-3\n", curve, medium);
    const double nested = time_a_task(scan + "method = nested", 2).seconds;
    const double full = time_a_task(scan).seconds;
    print_row(fmt::format("a `kt` curve against `nested`, both at 1e-3, {}", name),
              fmt::format("{:.0f} times faster ({:.2g} ms, {:.0f} ms)", nested / full, 1e3 * full,
                          1e3 * nested),
              "≥ 1000", nested >= 1000 * full);
  }
}

} // namespace gluonscan
