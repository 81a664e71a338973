#include "solver/spectrum.hpp"

#include "solver/emission_system.hpp"
#include "solver/time_stepping.hpp"

#include <algorithm>
#include <memory>

namespace gluonscan {
namespace {

/// dB/dxi at the end of the medium, ready for its transforms.
class FinalState {
public:
  FinalState(const Medium& medium, Order order, const Resolution& resolution,
             const Readout& readout, const Request& request)
      : discretisation_(discretise(medium, resolution, readout)),
        transform_(chirp_rules(resolution, medium), discretisation_.grid,
                   solve(medium, order, resolution, request), medium.profile.end(),
                   discretisation_.smallest_xi) {}

  ChirpTransform& transform() { return transform_; }

private:
  std::vector<Complex> solve(const Medium& medium, Order order, const Resolution& resolution,
                             const Request& request) const {
    const auto& [grid, times, smallest_xi] = discretisation_;
    EmissionSystem system(medium, order, grid, resolution.stages, false);
    auto state = system.initial_state(times.front());
    integrate(std::bind_front(&EmissionSystem::step, &system), times, state, request);
    return {state.end() - static_cast<long>(grid.size()), state.end()};
  }

  Discretisation discretisation_;
  ChirpTransform transform_;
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

/// In the harmonic approximation the first order of B(0) is purely imaginary. In a thin medium its
/// discretisation error would drown the second order, so it is computed and taken off.
Complex harmonic_first_order(const Medium& medium, const Resolution& resolution,
                             const Readout& readout, const Request& request) {
  if (!medium.rate->is_harmonic()) {
    return 0;
  }
  const Complex first =
      FinalState(medium, Order::first, resolution, readout, request).transform().total();
  return std::abs(first) < 0.3 ? first : 0;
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
  const auto state = std::make_shared<FinalState>(medium, order, resolution, readout, request);
  const Complex spurious =
      kind == Spectrum::integrated ? harmonic_first_order(medium, resolution, readout, request) : 0;
  return [=, &medium, &request, phase = resolution.break_phase](double k) {
    request.checkpoint();
    ChirpTransform& transform = state->transform();
    const double omitted = omitted_oscillation(kind, medium, order, phase, k);
    if (kind == Spectrum::transverse) {
      return Reading{-transform.hankel(k), omitted};
    }
    const Complex integral = std::isfinite(k) ? transform.disc(k) : transform.total();
    return Reading{k > 4 ? spurious - integral : -integral, omitted};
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
  ladder.margin = only_total && !medium.rate->is_harmonic() ? 10 : 100;
  return refine(ladder, momenta, request.tolerance);
}

} // namespace gluonscan
