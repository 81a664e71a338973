#include "solver/nested/nested.hpp"

#include "numerics/blas_threads.hpp"
#include "solver/nested/system.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <memory>

namespace gluonscan {
namespace {

struct Level {
  double accuracy;
  size_t points;      ///< in a panel
  double panel_phase; ///< how far p^2 advances in a panel near the origin
  size_t steps;       ///< of f: each follows about 7 radians of exp(-i p^2 (s - t))
  double last_wave;   ///< the p^2 beyond which these steps have damped that wave
};

constexpr std::array<Level, 8> levels{{{3e-3, 6, 7, 2, 45},
                                       {3e-4, 8, 8, 3, 70},
                                       {3e-5, 10, 9, 5, 100},
                                       {3e-6, 12, 10, 8, 145},
                                       {3e-7, 14, 11, 13, 210},
                                       {3e-8, 16, 13, 21, 310},
                                       {1e-8, 18, 15, 33, 460},
                                       {1e-8, 20, 18, 52, 690}}};

/// The fastest rate at which g relaxes, that of the largest dipole that any level carries.
double relaxation_rate(const Emission& emission) {
  return emission.collision(1, 4 * levels.back().last_wave).value;
}

void require_in_reach(Spectrum kind, const Emission& emission, std::span<const double> momenta) {
  if (!AngularMoments::known(*emission.medium.rate)) {
    throw OutOfReach("the nested method needs the Yukawa or the HTL rate");
  }
  if (!emission.profile().is_static()) {
    throw OutOfReach("the nested method needs a static medium");
  }
  if (emission.emitter.dipoles.size() != 1 || emission.emitter.dipoles[0].weight != 1 ||
      emission.emitter.dipoles[0].size2 != 1 || emission.emitter.is_massive()) {
    throw OutOfReach("the nested method needs a soft gluon without thermal masses");
  }
  if (!(emission.medium.x >= 1e-6 && emission.medium.x <= 1e6)) {
    throw OutOfReach("the nested method needs x between 1e-6 and 1e6");
  }
  if (!(relaxation_rate(emission) <= 100)) {
    throw OutOfReach("the medium is too opaque for the nested method");
  }
  for (const double k : momenta) {
    if (!(k >= 0 && k <= 1e5) && !(kind == Spectrum::integrated && k == infinity)) {
      throw OutOfReach("the nested method needs momenta of at most 1e5 sqrt(2 omega/L)");
    }
  }
}

MomentumGrid momentum_grid(const Level& level, const Emission& emission,
                           std::span<const double> momenta) {
  double scale = std::max(level.last_wave, 4 * (1 + emission.medium.strength) / emission.medium.x);
  for (const double k : momenta) {
    scale = std::max(scale, k == infinity ? 0 : 2 * square(neighbourhood * k));
  }
  // The collisions beyond a cut-off p^2 change the spectrum by a share below scale/p^2. That stays
  // under the level's accuracy, which the error counts, and differs between levels.
  const double cut_off = 10 * scale / level.accuracy;
  return MomentumGrid({level.points, level.panel_phase, level.last_wave, scale, cut_off});
}

/// The Chebyshev coefficients of exp(-rate s) fall as exp(-n^2/rate), or faster.
size_t scattering_times(const Level& level, const Emission& emission) {
  const double digits = -std::log(level.accuracy);
  const size_t times = count_up(1 + digits / 5 + std::sqrt(digits * relaxation_rate(emission)));
  return std::clamp<size_t>(times, 4, NestedSystem::max_scattering_times);
}

/// The part of the oscillation from the end of the medium that the steps have lost.
double omitted_oscillation(Spectrum kind, const Emission& emission, const NestedSystem& system,
                           double k) {
  if (k < 1 || k == infinity) {
    return 0;
  }
  const Profile::Break end{.time = 1, .before = {1, 1}, .after = {0, 1}, .slope_change = {0, 0}};
  const double size = oscillation_size(emission, end, k, true) * system.lost_wave(k);
  return kind == Spectrum::transverse ? wrong_phase * size : wrong_phase * size / 2;
}

/// Solves for the probes together. Any other momentum only sets the curve's local size, and is left
/// to a cheaper system.
Curve nested_curve(Spectrum kind, const Emission& emission, const NestedSystem& system,
                   std::span<const double> probes, std::shared_ptr<const NestedSystem> cheaper) {
  const std::vector<Complex> values = system.solve(kind, probes);
  std::map<double, Reading> readings;
  for (size_t i = 0; i < probes.size(); ++i) {
    readings[probes[i]] = {values[i], omitted_oscillation(kind, emission, system, probes[i])};
  }
  return [kind, readings = std::move(readings), cheaper = std::move(cheaper)](double k) {
    const auto found = readings.find(k);
    return found != readings.end() ? found->second
                                   : Reading{cheaper->solve(kind, std::array{k}).front()};
  };
}

} // namespace

std::vector<Estimate> nested_spectrum(Spectrum kind, const Emission& emission,
                                      std::span<const double> momenta, const Request& request) {
  require_in_reach(kind, emission, momenta);
  const OneBlasThread one_thread;
  Hierarchy hierarchy{{}, {}, nested_policy(kind, emission.medium.x)};
  for (const Level& level : levels) {
    hierarchy.accuracies.push_back(level.accuracy);
  }
  std::shared_ptr<const NestedSystem> latest;
  hierarchy.solve = [&](size_t index, std::span<const double> probes) {
    const Level& level = levels[index];
    const auto previous = latest;
    latest = std::make_shared<const NestedSystem>(
        emission.medium, momentum_grid(level, emission, probes),
        NestedSystem::Timing{scattering_times(level, emission), level.steps}, request);
    return nested_curve(kind, emission, *latest, probes, previous ? previous : latest);
  };
  return refine(hierarchy, momenta, request.tolerance);
}

} // namespace gluonscan
