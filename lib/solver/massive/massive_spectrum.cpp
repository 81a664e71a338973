#include "solver/massive/massive_spectrum.hpp"

#include "solver/massive/helicity_flip.hpp"
#include "solver/massive/mass_phase.hpp"
#include "solver/massive/massive_evolution.hpp"
#include "solver/paths/path_curve.hpp"
#include "solver/position/rate_reader.hpp"
#include "solver/stepper_error.hpp"

#include <memory>

namespace gluonscan {
namespace {

/// The transform of Y comes from xi near 1/k^2, and a mass spoils the first few nodes. So the grid
/// starts at the level's accuracy times this over k^2.
constexpr double first_node_per_probed_size = 30;
/// A smaller m^2 would underflow in its products with the sizes on the grid.
constexpr double least_mass2 = 1e-200;
/// The final state keeps every error of the steps as a wave, so its steps must follow the phase
/// m^2 s to the end. Every level's do up to here.
constexpr double longest_phase_of_the_final_state = 150;

/// B(0), as the time integral of the rate (M3).
Reading massive_total(const Emission& emission, Order order, const Resolution& resolution,
                      const Request& request) {
  const bool has_flip = emission.emitter.helicity_flip > 0;
  const double followed = has_flip ? longest_mass_phase(resolution) : usual_mass_phase(resolution);
  const Discretisation discretisation =
      discretise(emission, resolution,
                 {.first_node = first_node_for_flip(emission, resolution, emission.profile().end()),
                  .mass_phase = followed});
  const std::vector<double>& times = discretisation.times;
  EmissionEquations equations(emission, order, discretisation.grid,
                              EmissionEquations::Unknowns::amplitude);
  Reading total;
  const auto integral_of = [&](auto& reader) -> AmplitudeReader {
    // At first the rate rises in proportion to the time.
    total.value +=
        times[0] / 2 * reader(times[0], std::vector<Complex>(discretisation.grid.size()));
    return [&](StepAmplitudes step) {
      for (size_t stage = 0; stage < step.scheme.stages && step.to > emission.profile().start();
           ++stage) {
        const double s = step.stage_time(stage);
        const Complex rate = reader(s, std::move(step.stages[stage]));
        total.value += std::log(step.to / step.from) * step.scheme.weights[stage] * s * rate;
        // An oscillation adds to the integral for a radian.
        total.omitted =
            std::max(total.omitted, unfollowed_share(emission, s, followed) *
                                        std::abs(rate.real()) / emission.emitter.fixed_mass2);
      }
    };
  };
  RateReader rate(emission, resolution, discretisation);
  evolve(equations, times, discretisation.stages, request, integral_of(rate));
  if (has_flip) {
    FlipReader flip(emission, resolution, discretisation);
    evolve_flip(equations, times, discretisation.stages, request, integral_of(flip));
  }
  return total;
}

/// The transverse spectrum of a medium without breaks, from Y at its end: equation (M11).
class MassiveFinalState {
public:
  MassiveFinalState(const Emission& emission, Order order, const Resolution& resolution,
                    double largest_k, const Request& request)
      : mass2_(emission.emitter.fixed_mass2),
        discretisation_(discretise(
            emission, resolution,
            {.largest_k = largest_k,
             .first_node = first_node_per_probed_size * resolution.accuracy / square(largest_k),
             .mass_phase = longest_mass_phase(resolution)})) {
    const MassiveState state =
        evolve_massive(emission, order, resolution, discretisation_, request);
    const auto transform = [&](std::span<const Complex> envelope) {
      return ChirpTransform(chirp_rules(resolution, emission.profile()), discretisation_.grid,
                            envelope, emission.profile().end(), discretisation_.smallest_xi,
                            ChirpTransform::Tail::steep);
    };
    transform_.emplace(transform(state.y));
    at_origin_ = mass2_ * transform(state.n).total();
  }

  /// At small k^2 + m^2 the transform of Y is small, but its error isn't. N gives the value at
  /// k = 0 without that loss, so a share of the difference between the two is added.
  Complex operator()(double k) {
    const double energy = k * k + mass2_;
    const double share = std::exp(-energy * discretisation_.smallest_xi);
    const double rest = -std::expm1(-energy * discretisation_.smallest_xi);
    const Complex total = transform_->total();
    return (k >= transform_->split() ? transform_->far_bessel(k) + share * (at_origin_ - total)
                                     : share * at_origin_ + rest * total - transform_->disc(k)) /
           (2 * energy);
  }

private:
  double mass2_;
  Discretisation discretisation_;
  std::optional<ChirpTransform> transform_;
  Complex at_origin_; ///< the transform of Y at k = 0, from N
};

/// The reading over time serves every case but the flip. In a medium without breaks the other two
/// ways are faster where they apply.
bool is_read_over_time(Spectrum kind, const Emission& emission, std::span<const double> momenta) {
  if (emission.emitter.helicity_flip > 0) {
    return false;
  }
  return emission.profile().is_table() ||
         (kind == Spectrum::integrated ? !has_no_bound(momenta)
                                       : emission.emitter.fixed_mass2 * emission.profile().end() >
                                             longest_phase_of_the_final_state);
}

std::optional<Path> path_for(Spectrum kind, const Emission& emission,
                             std::span<const double> momenta) {
  return is_read_over_time(kind, emission, momenta) ? std::optional(Path(emission.medium))
                                                    : std::nullopt;
}

/// `path` is that of `path_for` these momenta, or for more of them.
Curve curve_along(Spectrum kind, const Emission& emission, const std::optional<Path>& path,
                  Order order, const Resolution& resolution, std::span<const double> momenta,
                  const Request& request) {
  if (emission.emitter.thermal_mass2 != 0 || !(emission.emitter.fixed_mass2 > least_mass2)) {
    throw OutOfReach("the spectrum takes only a fixed mass, within the range of the numbers");
  }
  if (emission.emitter.helicity_flip > 0 && !has_no_bound(momenta)) {
    throw OutOfReach("the helicity flip is known only without a bound on k");
  }
  if (momenta.empty() || emission.profile().start() >= emission.profile().end()) {
    return [](double) { return Reading{}; };
  }
  const double followed = followed_phase(kind, emission, resolution, momenta);
  const auto unfollowed = [=, &emission](double k) {
    return (kind == Spectrum::transverse ? unfollowed_at : unfollowed_below)(emission, order,
                                                                             followed, k);
  };
  if (is_read_over_time(kind, emission, momenta)) {
    const Curve curve =
        path_curve(kind, emission, path.value(), order, resolution, momenta, request);
    return [=](double k) {
      const Reading reading = curve(k);
      return Reading{reading.value, reading.omitted + unfollowed(k)};
    };
  }
  if (kind == Spectrum::integrated) {
    return [total = massive_total(emission, order, resolution, request)](double) { return total; };
  }
  const auto state = std::make_shared<MassiveFinalState>(
      emission, order, resolution, std::ranges::max(momenta) * neighbourhood, request);
  return [=, &request](double k) {
    request.checkpoint();
    return Reading{(*state)(k), unfollowed(k)};
  };
}

} // namespace

Curve massive_curve(Spectrum kind, const Emission& emission, Order order,
                    const Resolution& resolution, std::span<const double> momenta,
                    const Request& request) {
  return curve_along(kind, emission, path_for(kind, emission, momenta), order, resolution, momenta,
                     request);
}

std::vector<Estimate> massive_spectrum(Spectrum kind, const Emission& emission, Order order,
                                       std::span<const double> momenta, const Request& request) {
  const std::optional<Path> path = path_for(kind, emission, momenta);
  const bool has_room = has_no_bound(momenta) || path;
  const auto ladder_for = [&](const Request& stepping) {
    Ladder ladder = resolution_ladder([&](const Resolution& level, std::span<const double> probes) {
      return curve_along(kind, emission, path, order, level, probes, stepping);
    });
    // As without a mass, the transforms and the harmonic rate need more room.
    ladder.margin = (has_room ? 10 : 100) * (emission.medium.rate->is_harmonic() ? 10 : 1);
    ladder.least_level = has_room ? 1 : 3; // Coarser final states may share an error of 3e-3.
    if (path && !has_no_bound(momenta)) {
      allow_for_path(ladder, emission, *path, request.tolerance);
    }
    return ladder;
  };
  return refine_stepped(ladder_for, momenta, request);
}

} // namespace gluonscan
