#include "solver/spectrum.hpp"

#include "solver/massive/massive_spectrum.hpp"
#include "solver/paths/path_curve.hpp"
#include "solver/position/evolution.hpp"
#include "solver/position/rate_reader.hpp"
#include "solver/stepper_error.hpp"

#include <algorithm>
#include <memory>

namespace gluonscan {
namespace {

/// dB/dxi at the end of the medium, ready for its transforms.
class FinalState {
public:
  FinalState(const Emission& emission, Order order, const Resolution& resolution,
             const Readout& readout, bool needs_total, const Request& request)
      : discretisation_(discretise(emission, resolution, readout)) {
    // B(0) is also the time integral of the rate. That way is free of the waves that breaks leave
    // in dB/dxi, and of the harmonic rate's large imaginary part, but slower.
    const bool by_rate = needs_total && (emission.medium.rate->is_harmonic() ||
                                         !emission.profile().breaks().empty());
    const LogGrid& grid = discretisation_.grid;
    const std::vector<double>& times = discretisation_.times;
    using Unknowns = EmissionEquations::Unknowns;
    EmissionEquations equations(emission, order, grid,
                                by_rate && readout.largest_k < 0 ? Unknowns::amplitude
                                                                 : Unknowns::all);
    RateReader rate(emission, resolution, discretisation_);
    // At first the rate rises in proportion to the time.
    Complex total =
        by_rate ? times.front() / 2 * rate(times.front(), std::vector<Complex>(grid.size())) : 0;
    const auto add_to_total = [&](StepAmplitudes step) {
      for (size_t stage = 0; stage < step.scheme.stages; ++stage) {
        const double s = step.stage_time(stage);
        total += std::log(step.to / step.from) * step.scheme.weights[stage] * s *
                 rate(s, std::move(step.stages[stage]));
      }
    };
    const std::vector<Complex> state = evolve(equations, times, discretisation_.stages, request,
                                              by_rate ? add_to_total : AmplitudeReader{});
    transform_.emplace(chirp_rules(resolution, emission.profile()), grid,
                       std::span(state).last(grid.size()), emission.profile().end(),
                       discretisation_.smallest_xi, ChirpTransform::Tail::steep);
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
double omitted_oscillation(Spectrum kind, const Emission& emission, Order order, double phase,
                           double k) {
  double sum_of_squares = 0;
  for (const auto& change : emission.profile().breaks()) {
    if (std::isfinite(k) && k * k * change.time > phase) {
      const double size = oscillation_size(emission, change, k, order == Order::all);
      sum_of_squares += square(kind == Spectrum::transverse ? size : size / (2 * change.time));
    }
  }
  return 2 * std::sqrt(sum_of_squares);
}

} // namespace

bool has_no_bound(std::span<const double> momenta) {
  return std::ranges::count(momenta, infinity) == std::ssize(momenta);
}

double largest_read(std::span<const double> momenta) {
  double largest = Readout().largest_k;
  for (const double k : momenta) {
    if (std::isfinite(k)) {
      largest = std::max(largest, k * neighbourhood);
    }
  }
  return largest;
}

Curve spectrum_curve(Spectrum kind, const Emission& emission, Order order,
                     const Resolution& resolution, std::span<const double> momenta,
                     const Request& request) {
  if (emission.emitter.is_massive()) {
    return massive_curve(kind, emission, order, resolution, momenta, request);
  }
  return emission.profile().is_table()
             ? path_curve(kind, emission, Path(emission.medium), order, resolution, momenta,
                          request)
             : final_state_curve(kind, emission, order, resolution, momenta, request);
}

Curve final_state_curve(Spectrum kind, const Emission& emission, Order order,
                        const Resolution& resolution, std::span<const double> momenta,
                        const Request& request) {
  if (emission.emitter.is_massive()) {
    throw OutOfReach("the spectrum can't take a mass: the equations of g and d are massless");
  }
  if (emission.profile().start() >= emission.profile().end()) {
    return [](double) { return Reading{}; };
  }
  const Readout readout{largest_read(momenta)};
  const auto state = std::make_shared<FinalState>(emission, order, resolution, readout,
                                                  kind == Spectrum::integrated, request);
  return [=, &emission, &request, phase = resolution.break_phase](double k) {
    request.checkpoint();
    ChirpTransform& transform = state->transform();
    const double omitted = omitted_oscillation(kind, emission, order, phase, k);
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

std::vector<Estimate> spectrum(Spectrum kind, const Emission& emission, Order order,
                               std::span<const double> momenta, const Request& request) {
  if (emission.emitter.is_massive()) {
    return massive_spectrum(kind, emission, order, momenta, request);
  }
  // B(0) has no zeros and no oscillation, and needs less room than the transforms.
  const bool only_total = has_no_bound(momenta);
  const auto path =
      emission.profile().is_table() ? std::optional(Path(emission.medium)) : std::nullopt;
  const auto ladder_for = [&](const Request& stepping) {
    Ladder ladder = resolution_ladder([&](const Resolution& level, std::span<const double> probes) {
      return path ? path_curve(kind, emission, *path, order, level, probes, stepping)
                  : final_state_curve(kind, emission, order, level, probes, stepping);
    });
    // A path's levels have finer grids, and leave that room themselves. The harmonic rate grows
    // without bound, and needs more.
    ladder.margin =
        (only_total || path ? 10 : 100) * (emission.medium.rate->is_harmonic() && !path ? 10 : 1);
    if (path && !only_total) {
      allow_for_path(ladder, emission, *path, request.tolerance);
    }
    return ladder;
  };
  return refine_stepped(ladder_for, momenta, request);
}

} // namespace gluonscan
