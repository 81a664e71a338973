#include "solver/series/series.hpp"

#include "solver/position/final_state.hpp"
#include "solver/position/rate_reader.hpp"
#include "solver/series/series_evolution.hpp"
#include "solver/stepper_error.hpp"

#include <algorithm>
#include <memory>

namespace gluonscan {
namespace {

/// Order n rises as s^n, which is exp(n tau), so each order adds this share to the steps.
constexpr double steps_per_order = 0.1;
/// A harmonic base makes the amplitude a complex Gaussian, whose waves need a finer grid and
/// shorter steps. Without those, two levels often share their error.
constexpr double spacing_with_a_base = 0.7;
constexpr double step_with_a_base = 0.5;

/// dB/dxi at the end of the medium, order by order, ready for its transforms.
class SeriesTerms {
public:
  SeriesTerms(const Series& series, const Resolution& resolution, const Readout& readout,
              bool needs_total, const Request& request)
      : discretisation_(discretise(series.scales.value_or(series.emission), resolution, readout)) {
    const Emission& emission = series.emission;
    const LogGrid& grid = discretisation_.grid;
    // A break leaves waves in dB/dxi. The time integral of the rate (13) is free of them.
    const bool by_rate = needs_total && !emission.profile().breaks().empty();
    std::vector<RateIntegral> integrals; // Each order of a gives the next of B(0).
    for (size_t order = 0; by_rate && order < series.last_order; ++order) {
      integrals.emplace_back(emission, resolution, discretisation_,
                             order == 0 ? Amplitude::no_flip : Amplitude::higher_order);
    }
    const auto integrate = [&](size_t order, StepAmplitudes a) { integrals[order](std::move(a)); };
    const auto envelopes =
        evolve_series(series, discretisation_, request, by_rate ? integrate : OrderReader{});
    for (size_t order = series.has_base() ? 0 : 1; order <= series.last_order; ++order) {
      transforms_.emplace_back(chirp_rules(resolution, emission.profile()), grid, envelopes[order],
                               emission.profile().end(), discretisation_.smallest_xi,
                               ChirpTransform::Tail::steep);
      if (by_rate) {
        transforms_.back().set_total(-integrals.at(order - 1).total().value);
      }
    }
  }

  /// The sum of the orders, by (24) and (25), and what their cancellation may cost: the level's
  /// accuracy holds for the largest of them.
  Reading read(Spectrum kind, double k, double accuracy) {
    Complex sum = 0;
    double largest = 0;
    for (ChirpTransform& transform : transforms_) {
      const Complex term = spectrum_from(transform, kind, k);
      sum += term;
      largest = std::max(largest, std::abs(term.real()));
    }
    return {sum, accuracy * std::max(largest - std::abs(sum.real()), 0.0)};
  }

private:
  Discretisation discretisation_;
  std::vector<ChirpTransform> transforms_;
};

/// A series doesn't damp the oscillation from a kink or a jump by exp(-depth), but multiplies it by
/// the first terms of that.
double oscillation_in_series(const Series& series, const Profile::Break& change, double k) {
  const Emission& emission = series.emission;
  const double end = emission.profile().end();
  // No dipole on the way is larger than that at the stationary point, r = 2ks.
  constexpr int samples = 8;
  double depth = 0;
  for (int i = 0; i < samples; ++i) {
    const double s = (i + 0.5) / samples * end;
    depth += emission.collision(s, square(2 * k * std::min(s, change.time))).value * end / samples;
  }
  double growth = 1;
  double term = 1;
  for (size_t order = 1; order < series.last_order; ++order) {
    term *= std::abs(depth) / to_real(order);
    growth = std::max(growth, term);
  }
  return growth * oscillation_size(emission, change, k, false);
}

} // namespace

Curve series_curve(Spectrum kind, const Series& series, Resolution resolution,
                   std::span<const double> momenta, const Request& request) {
  if (series.emission.emitter.is_massive()) {
    throw OutOfReach("the series can't take a mass");
  }
  if (series.emission.profile().is_empty()) {
    return zero_curve;
  }
  const Readout readout{largest_read(momenta)};
  resolution.spacing *= series.has_base() ? spacing_with_a_base : 1;
  resolution.step *= series.has_base() ? step_with_a_base : 1;
  resolution.step /= 1 + steps_per_order * to_real(series.last_order - 1);
  const auto terms = std::make_shared<SeriesTerms>(series, resolution, readout,
                                                   kind == Spectrum::integrated, request);
  return [=, &series, &request](double k) {
    request.checkpoint();
    Reading reading = terms->read(kind, k, resolution.accuracy);
    reading.omitted += unresolved_oscillations(
        kind, series.emission.profile(), resolution.break_phase, k,
        [&](const Profile::Break& change) { return oscillation_in_series(series, change, k); });
    return reading;
  };
}

std::vector<Estimate> series_spectrum(Spectrum kind, const Series& series,
                                      std::span<const double> momenta, const Request& request) {
  const auto solve = [&](const Resolution& level, std::span<const double> probes,
                         const Request& stepping) {
    return series_curve(kind, series, level, probes, stepping);
  };
  return refine_stepped(solve, series_policy(), momenta, request);
}

} // namespace gluonscan
