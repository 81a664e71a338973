#include "solver/spectra/splitting_rate.hpp"
#include "cases.hpp"
#include "family.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

Trial draw_splitting_rate(Draw& draw, bool is_table) {
  Case drawn = draw_brick(draw);
  add_splitting(drawn, draw);
  if (is_table) {
    add_table(drawn, draw);
  } else if (draw.chance(0.5)) {
    add_expansion(drawn, draw);
  }
  if (draw.chance(0.5)) { // As thermal masses are: near the screening mass.
    drawn.emission.emitter.thermal_mass2 = draw.uniform(0.1, 0.5) / drawn.emission.medium.x;
    drawn.description += fmt::format(" mass2={:.4g}", drawn.emission.emitter.thermal_mass2);
  }
  for (int i = 0; i < probes_a_case; ++i) {
    drawn.probes.push_back(draw.chance(0.7) ? draw.uniform(0.05, 1) : draw.logarithmic(1e-3, 1));
  }
  const auto solve = [=](const std::vector<double>& times, double tolerance) {
    return splitting_rate(drawn.emission, drawn.order, times, {tolerance});
  };
  return {drawn.description, drawn.probes,
          [=](double tolerance) { return solve(drawn.probes, tolerance); },
          [=] {
            return truths_from([&](const auto& times) { return solve(times, 1e-8); }, drawn.probes,
                               1);
          }};
}

} // namespace

Family splitting_rate_family() {
  return {"splitting_rate",
          0.2,
          [](Draw& draw) { return draw_splitting_rate(draw, false); },
          {{1e-2, 0}, {1e-4, 0}, {1e-6, 1}}};
}

/// After a kink or a jump the rate converges slowly, and 1e-6 is often out of reach.
Family splitting_rate_table_family() {
  return {"splitting_rate_table",
          0.08,
          [](Draw& draw) { return draw_splitting_rate(draw, true); },
          {{1e-2, 0}, {1e-4, 1}}};
}

} // namespace gluonscan
