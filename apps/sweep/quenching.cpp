#include "solver/losses/quenching.hpp"
#include "cases.hpp"
#include "family.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// 2 alpha_s C_F/pi at alpha_s = 0.3.
constexpr double quark_coupling = 0.8 / pi;

/// `bound2` is K^2 for a gluon of energy 1.
std::vector<Estimate> solve_weights(const Case& drawn, double bound2,
                                    const std::vector<double>& losses, double tolerance) {
  const auto emission = [&](double omega, double asked) {
    Emission scaled = drawn.emission;
    scaled.medium.x *= omega;
    const std::array bound{std::sqrt(bound2 * omega)};
    const Estimate found = spectrum(Spectrum::integrated, scaled, drawn.order, bound, {asked})[0];
    return Estimate{quark_coupling * found.value, quark_coupling * found.error, found.converged};
  };
  const double typical =
      drawn.emission.medium.rate->is_harmonic() ? drawn.emission.medium.strength : 1;
  return quenching_weights({emission, typical, 1 / bound2}, losses, {tolerance}).values;
}

/// Energies are in units of mu^2 L/2, so that x is 1 for a gluon of energy 1.
Trial draw_quenching(Draw& draw) {
  const double opacity = draw.logarithmic(0.1, 10);
  Case drawn = draw_brick(draw, opacity, 1);
  add_any_profile(drawn, draw);
  add_any_method(drawn, draw);
  double bound2 = infinity;
  if (draw.chance(0.7)) {
    bound2 = draw.logarithmic(30, 3e4) / 2;
    drawn.description += fmt::format(" Rbar={:.4g}", 2 * bound2);
  }
  for (int i = 0; i < 2 * probes_a_case; ++i) {
    drawn.probes.push_back(opacity * draw.logarithmic(0.03, 30));
  }
  const auto solve_finely = [=](const std::vector<double>& losses) {
    return solve_weights(drawn, bound2, losses, 3e-6);
  };
  return {drawn.description, drawn.probes,
          [=](double tolerance) { return solve_weights(drawn, bound2, drawn.probes, tolerance); },
          [=] { return truths_from(solve_finely, drawn.probes); }};
}

} // namespace

Family quenching_family() {
  return {"quenching", 0.1, draw_quenching, {{1e-2, 2}, {1e-3, 2}, {1e-4, 5}}};
}

} // namespace gluonscan
