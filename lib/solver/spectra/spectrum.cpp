#include "solver/spectra/spectrum.hpp"

#include "solver/paths/path_curve.hpp"
#include "solver/position/final_state.hpp"
#include "solver/stepper_error.hpp"

namespace gluonscan {
namespace {

/// A smaller m^2 would underflow in its products with the sizes on the grid.
constexpr double least_mass2 = 1e-200;
/// The final state keeps every error of the steps as a wave, so its steps must follow the phase
/// m^2 s to the end. Every level's do up to here.
constexpr double longest_phase_of_the_final_state = 150;

void require_solvable(const Emitter& emitter, std::span<const double> momenta) {
  if (emitter.is_massive() &&
      (emitter.thermal_mass2 != 0 || !(emitter.fixed_mass2 > least_mass2))) {
    throw OutOfReach("the spectrum takes only a fixed mass, within the range of the numbers");
  }
  if (emitter.is_massive() && emitter.has_daughters()) {
    throw OutOfReach("a splitting at an angle takes no masses");
  }
  if (emitter.helicity_flip > 0 && !has_no_bound(momenta)) {
    throw OutOfReach("the helicity flip is known only without a bound on k");
  }
}

/// The integral over time serves every case but the helicity flip. The final state is faster where
/// it applies (docs/performance.md).
bool is_read_over_time(Spectrum kind, const Emission& emission, std::span<const double> momenta) {
  const auto& [medium, emitter] = emission;
  if (emitter.helicity_flip > 0) {
    return false;
  }
  // With daughters, the wave of a break falls no faster in k than the spectrum does.
  if (emitter.has_daughters() && !medium.profile.breaks().empty()) {
    return true;
  }
  if (medium.profile.is_table() || !emitter.is_massive()) {
    return medium.profile.is_table();
  }
  return kind == Spectrum::integrated
             ? !has_no_bound(momenta)
             : emitter.fixed_mass2 * medium.profile.end() > longest_phase_of_the_final_state;
}

} // namespace

Curve spectrum_curve(Spectrum kind, const Emission& emission, Order order,
                     const Resolution& resolution, std::span<const double> momenta,
                     const Request& request) {
  require_solvable(emission.emitter, momenta);
  return is_read_over_time(kind, emission, momenta)
             ? path_curve(kind, emission, Path(emission.medium), order, resolution, momenta,
                          request)
             : final_state_curve(kind, emission, order, resolution, momenta, request);
}

std::vector<Estimate> spectrum(Spectrum kind, const Emission& emission, Order order,
                               std::span<const double> momenta, const Request& request) {
  require_solvable(emission.emitter, momenta);
  const auto path = is_read_over_time(kind, emission, momenta) // One serves all the levels.
                        ? std::optional(Path(emission.medium))
                        : std::nullopt;
  const ErrorPolicy policy = spectrum_policy({.is_total = has_no_bound(momenta),
                                              .is_over_time = path.has_value(),
                                              .is_harmonic = emission.medium.rate->is_harmonic(),
                                              .is_massive = emission.emitter.is_massive(),
                                              .has_dip = path && path->has_dip(),
                                              .has_daughters = emission.emitter.has_daughters()},
                                             request.tolerance);
  const auto solve = [&](const Resolution& level, std::span<const double> probes,
                         const Request& stepping) {
    return path ? path_curve(kind, emission, *path, order, level, probes, stepping)
                : final_state_curve(kind, emission, order, level, probes, stepping);
  };
  return refine_stepped(solve, policy, momenta, request);
}

} // namespace gluonscan
