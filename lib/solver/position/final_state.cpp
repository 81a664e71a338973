#include "solver/position/final_state.hpp"

#include "solver/mass_phase.hpp"
#include "solver/position/helicity_flip.hpp"
#include "solver/position/massive_evolution.hpp"
#include "solver/position/rate_reader.hpp"

#include <memory>

namespace gluonscan {
namespace {

/// The transform of Y comes from xi near 1/k^2, and a mass spoils the first few nodes. So the grid
/// starts at the level's accuracy times this over k^2.
constexpr double first_node_per_probed_size = 30;

/// B(0) is also the time integral of the rate. That way takes masses, and is free of the waves that
/// breaks leave in dB/dxi, and of the harmonic rate's large imaginary part. But it is slower.
bool has_total_from_rate(const Emission& emission) {
  return emission.emitter.is_massive() || emission.medium.rate->is_harmonic() ||
         !emission.profile().breaks().empty();
}

/// B(0) alone, which needs neither g nor d.
Reading total_from_rate(const Emission& emission, Order order, const Resolution& resolution,
                        const Request& request) {
  const bool has_flip = emission.emitter.helicity_flip > 0;
  const double followed = has_flip ? longest_mass_phase(resolution) : usual_mass_phase(resolution);
  const Discretisation mesh =
      discretise(emission, resolution,
                 {.first_node = first_node_for_flip(emission, resolution, emission.profile().end()),
                  .mass_phase = followed});
  EmissionEquations equations(emission, order, mesh.grid, EmissionEquations::Unknowns::amplitude);
  RateIntegral no_flip(emission, resolution, mesh, Amplitude::no_flip, followed);
  evolve(equations, mesh.times, mesh.stages, request, std::ref(no_flip));
  if (!has_flip) {
    return no_flip.total();
  }
  RateIntegral flip(emission, resolution, mesh, Amplitude::flip, followed);
  evolve_flip(equations, mesh.times, mesh.stages, request, std::ref(flip));
  return {no_flip.total().value + flip.total().value,
          std::max(no_flip.total().omitted, flip.total().omitted)};
}

/// Without a mass: dB/dxi at the end of the medium, ready for its transforms.
class FinalState {
public:
  FinalState(Spectrum kind, const Emission& emission, Order order, const Resolution& resolution,
             double largest_k, const Request& request)
      : kind_(kind), discretisation_(discretise(emission, resolution, {largest_k})) {
    const LogGrid& grid = discretisation_.grid;
    EmissionEquations equations(emission, order, grid, EmissionEquations::Unknowns::all);
    std::optional<RateIntegral> integral;
    if (kind == Spectrum::integrated && has_total_from_rate(emission)) {
      integral.emplace(emission, resolution, discretisation_, Amplitude::no_flip);
    }
    const std::vector<Complex> state =
        evolve(equations, discretisation_.times, discretisation_.stages, request,
               integral ? std::ref(*integral) : AmplitudeReader{});
    transform_.emplace(chirp_rules(resolution, emission.profile()), grid,
                       std::span(state).last(grid.size()), emission.profile().end(),
                       discretisation_.smallest_xi, ChirpTransform::Tail::steep);
    if (integral) {
      transform_->set_total(-integral->total().value);
    }
  }

  Complex operator()(double k) { return spectrum_from(*transform_, kind_, k); }

private:
  Spectrum kind_;
  Discretisation discretisation_;
  std::optional<ChirpTransform> transform_;
};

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

} // namespace

Complex spectrum_from(ChirpTransform& slope, Spectrum kind, double k) {
  if (kind == Spectrum::transverse) {
    return -slope.hankel(k);
  }
  return -(std::isfinite(k) ? slope.disc(k) : slope.total());
}

Curve final_state_curve(Spectrum kind, const Emission& emission, Order order,
                        const Resolution& resolution, std::span<const double> momenta,
                        const Request& request) {
  const Profile& profile = emission.profile();
  if (momenta.empty() || profile.is_empty()) {
    return zero_curve;
  }
  if (kind == Spectrum::integrated && has_no_bound(momenta) && has_total_from_rate(emission)) {
    return
        [total = total_from_rate(emission, order, resolution, request)](double) { return total; };
  }
  const double largest_k = largest_read(momenta);
  if (emission.emitter.has_daughters() && !profile.breaks().empty()) {
    throw OutOfReach("the final state of two daughters takes no medium with breaks");
  }
  if (!emission.emitter.is_massive()) {
    const auto state =
        std::make_shared<FinalState>(kind, emission, order, resolution, largest_k, request);
    return [=, &emission, &profile, &request, resolved = resolution.break_phase](double k) {
      request.checkpoint();
      const auto size = [&](const Profile::Break& change) {
        return oscillation_size(emission, change, k, order == Order::all);
      };
      return Reading{(*state)(k), unresolved_oscillations(kind, profile, resolved, k, size)};
    };
  }
  if (kind != Spectrum::transverse || !profile.breaks().empty()) {
    throw OutOfReach("a massive final state takes neither a bound on k nor a medium with breaks");
  }
  const auto state =
      std::make_shared<MassiveFinalState>(emission, order, resolution, largest_k, request);
  return [=, &emission, &request, followed = longest_mass_phase(resolution)](double k) {
    request.checkpoint();
    return Reading{(*state)(k), unfollowed_in_spectrum(kind, emission, order, followed, k)};
  };
}

} // namespace gluonscan
