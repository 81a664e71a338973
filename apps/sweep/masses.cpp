#include "cases.hpp"
#include "family.hpp"
#include "physics/splitting.hpp"
#include "solver/paths/path_curve.hpp"
#include "solver/spectra/splitting_rate.hpp"
#include "solver/spectra/stationary_rate.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// Half the masses are above 1, where the phase m^2 s makes the solves hard.
double draw_mass2(Draw& draw) {
  return draw.chance(0.5) ? draw.logarithmic(1e-4, 1) : draw.logarithmic(1, 100);
}

/// From two fine levels of the reading over time. Without a table, the solver takes other ways to
/// `kt` and to the spectrum without a bound.
std::vector<Truth> true_massive_spectrum(const Case& drawn, size_t level) {
  const Request request;
  const Path path(drawn.emission.medium);
  const auto curve_at = [&](size_t at) {
    return path_curve(drawn.kind, drawn.emission, path, drawn.order, resolutions()[at],
                      drawn.probes, request);
  };
  return truths_between(curve_at(level - 1), curve_at(level), drawn.probes,
                        resolutions()[level].accuracy);
}

Trial massive_trial(Case drawn, Draw& draw, size_t true_level) {
  add_any_method(drawn, draw);
  drawn.emission.emitter.fixed_mass2 = draw_mass2(draw);
  drawn.description += fmt::format(" m2={:.4g}", drawn.emission.emitter.fixed_mass2);
  return {drawn.description, drawn.probes,
          [=](double tolerance) { return solve_spectrum(drawn, tolerance); },
          [=] { return true_massive_spectrum(drawn, true_level); }};
}

/// The probes stand for dI/dz, the rate at the medium's end and, in a brick, the rate at L = inf.
Trial draw_heavy_splitting(Draw& draw) {
  Case drawn = draw_brick(draw);
  const Splitting splitting{draw.chance(0.6) ? Channel::quark_to_gluon_quark
                                             : Channel::gluon_to_quarks,
                            draw.uniform(0.01, 0.99), 3};
  Emitter& emitter = drawn.emission.emitter;
  emitter.dipoles = splitting.dipoles();
  emitter.fixed_mass2 = draw_mass2(draw);
  emitter.helicity_flip = splitting.flip_factor() * emitter.fixed_mass2 / splitting.mass2(0, 1) /
                          splitting.probability();
  drawn.description += fmt::format(" z={:.4g} m2={:.4g} flip={:.4g}", splitting.z,
                                   emitter.fixed_mass2, emitter.helicity_flip);
  drawn.probes = {0, 1, 2};
  if (draw.chance(0.4)) {
    add_expansion(drawn, draw);
    drawn.probes.pop_back();
  }
  const auto solve = [=](double tolerance) {
    std::vector found{spectrum(Spectrum::integrated, drawn.emission, drawn.order,
                               std::array{infinity}, {tolerance})[0],
                      splitting_rate(drawn.emission, drawn.order, std::array{1.0}, {tolerance})[0]};
    if (drawn.emission.medium.profile.is_static()) {
      found.push_back(stationary_rate(drawn.emission, drawn.order, tolerance));
    }
    return found;
  };
  const auto truths = [=] {
    std::vector<Truth> values;
    for (const Estimate& found : solve(1e-7)) {
      values.push_back({found.value, std::abs(found.value), found.error});
    }
    const auto rates = [&](const std::vector<double>& times) {
      return splitting_rate(drawn.emission, drawn.order, times, {1e-3});
    };
    values[1].size = truths_from(rates, {1}, 1)[0].size;
    return values;
  };
  return {drawn.description, drawn.probes, solve, truths};
}

} // namespace

Family masses_family() {
  const auto draw_one = [](Draw& draw) {
    Case drawn = draw_spectrum(draw);
    if (draw.chance(0.4)) {
      add_expansion(drawn, draw);
    }
    return massive_trial(drawn, draw, 5);
  };
  return {"masses", 0.2, draw_one, {{1e-2, 0.5}, {1e-3, 0.5}, {1e-4, 1}}};
}

Family masses_table_family() {
  const auto draw_one = [](Draw& draw) {
    Case drawn = draw_spectrum(draw);
    add_table(drawn, draw);
    return massive_trial(drawn, draw, 4);
  };
  return {"masses_table", 0.08, draw_one, {{1e-2, 0.5}, {1e-4, 1}}};
}

Family heavy_splitting_family() {
  return {"heavy_splitting", 0.05, draw_heavy_splitting, {{1e-2, 0}, {1e-4, 1}}};
}

} // namespace gluonscan
