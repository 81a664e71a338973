#include "solver/spectrum.hpp"

#include "solver/emission_system.hpp"
#include "solver/rate_reader.hpp"
#include "solver/time_stepping.hpp"

#include <algorithm>
#include <map>
#include <memory>

namespace gluonscan {
namespace {

/// dB/dxi at the end of the medium, ready for its transforms.
class FinalState {
public:
  FinalState(const Medium& medium, Order order, const Resolution& resolution,
             const Readout& readout, bool needs_total, const Request& request)
      : discretisation_(discretise(medium, resolution, readout)) {
    // B(0) is also the time integral of the rate. That way is free of the waves that breaks leave
    // in dB/dxi, and of the harmonic rate's large imaginary part, but slower.
    const bool by_rate =
        needs_total && (medium.rate->is_harmonic() || !medium.profile.breaks().empty());
    const LogGrid& grid = discretisation_.grid;
    const std::vector<double>& times = discretisation_.times;
    std::map<size_t, EmissionSystem> systems;
    const auto system_of = [&](size_t stages) -> EmissionSystem& {
      return systems
          .try_emplace(stages, medium, order, grid, stages, by_rate && readout.largest_k < 0)
          .first->second;
    };
    RateReader rate(medium, resolution, discretisation_);
    auto state = system_of(discretisation_.stages.front()).initial_state(times.front());
    // At first the rate rises in proportion to the time.
    Complex total =
        by_rate ? times.front() / 2 * rate(times.front(), std::vector<Complex>(grid.size())) : 0;
    auto stages = discretisation_.stages.begin();
    const auto step = [&](double from, double to, std::span<Complex> now) {
      const RadauScheme& scheme = radau_scheme(*stages++);
      EmissionSystem& system = system_of(scheme.stages);
      system.step(from, to, now);
      for (size_t stage = 0; by_rate && stage < scheme.stages; ++stage) {
        const double s = system.stage_time(stage);
        total +=
            std::log(to / from) * scheme.weights[stage] * s * rate(s, system.amplitudes(stage));
      }
    };
    integrate(step, times, state, request);
    transform_.emplace(chirp_rules(resolution, medium), grid, std::span(state).last(grid.size()),
                       medium.profile.end(), discretisation_.smallest_xi,
                       ChirpTransform::Tail::steep);
    if (by_rate) {
      transform_->set_total(-total);
    }
  }

  ChirpTransform& transform() { return *transform_; }

private:
  Discretisation discretisation_;
  std::optional<ChirpTransform> transform_;
};

/// The oscillations from kinks and jumps that lie beyond the phase that is resolved.
double omitted_oscillation(Spectrum kind, const Medium& medium, Order order, double phase,
                           double k) {
  double sum_of_squares = 0;
  for (const auto& change : medium.profile.breaks()) {
    if (std::isfinite(k) && k * k * change.time > phase) {
      const double size = oscillation_size(medium, change, k, order == Order::all);
      sum_of_squares += square(kind == Spectrum::transverse ? size : size / (2 * change.time));
    }
  }
  return 2 * std::sqrt(sum_of_squares);
}

} // namespace

Curve spectrum_curve(Spectrum kind, const Medium& medium, Order order, const Resolution& resolution,
                     std::span<const double> momenta, const Request& request) {
  if (medium.profile.start() >= medium.profile.end()) {
    return [](double) { return Reading{}; };
  }
  Readout readout;
  for (const double k : momenta) {
    if (std::isfinite(k)) {
      readout.largest_k = std::max(readout.largest_k, k * neighbourhood);
    }
  }
  const auto state = std::make_shared<FinalState>(medium, order, resolution, readout,
                                                  kind == Spectrum::integrated, request);
  return [=, &medium, &request, phase = resolution.break_phase](double k) {
    request.checkpoint();
    ChirpTransform& transform = state->transform();
    const double omitted = omitted_oscillation(kind, medium, order, phase, k);
    if (kind == Spectrum::transverse) {
      return Reading{-transform.hankel(k), omitted};
    }
    return Reading{-(std::isfinite(k) ? transform.disc(k) : transform.total()), omitted};
  };
}

Ladder resolution_ladder(std::function<Curve(const Resolution&, std::span<const double>)> solve) {
  Ladder ladder;
  for (const Resolution& resolution : resolutions()) {
    ladder.accuracies.push_back(resolution.accuracy);
  }
  ladder.solve = [solve = std::move(solve)](size_t level, std::span<const double> probes) {
    return solve(resolutions()[level], probes);
  };
  return ladder;
}

std::vector<Estimate> spectrum(Spectrum kind, const Medium& medium, Order order,
                               std::span<const double> momenta, const Request& request) {
  const auto solve = [&](const Resolution& resolution, std::span<const double> probes) {
    return spectrum_curve(kind, medium, order, resolution, probes, request);
  };
  Ladder ladder = resolution_ladder(solve);
  // B(0) has no zeros and no oscillation, and needs less room than the transforms.
  const bool only_total =
      std::all_of(momenta.begin(), momenta.end(), [](double k) { return std::isinf(k); });
  // The harmonic rate grows without bound, and needs more.
  ladder.margin = (only_total ? 10 : 100) * (medium.rate->is_harmonic() ? 10 : 1);
  return refine(ladder, momenta, request.tolerance);
}

} // namespace gluonscan
