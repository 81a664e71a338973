#include "solver/series/series.hpp"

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
    RateReader rate(emission, resolution, discretisation_);
    std::vector<Complex> totals(series.last_order + 1);
    const auto add_to_totals = [&](size_t order, double s, double duration,
                                   std::vector<Complex> a) {
      for (Complex& value : a) {
        value -= order > 0 ? 1 : 0; // The reader adds the vacuum's 1, which is of order 0.
      }
      totals[order + 1] += duration * rate(s, std::move(a));
    };
    if (const double first = discretisation_.times.front(); by_rate) {
      // At first the rate rises in proportion to the time.
      add_to_totals(0, first, first / 2, std::vector<Complex>(grid.size()));
    }
    const auto envelopes =
        evolve_series(series, discretisation_, request, by_rate ? add_to_totals : OrderReader{});
    for (size_t order = series.has_base() ? 0 : 1; order <= series.last_order; ++order) {
      transforms_.emplace_back(chirp_rules(resolution, emission.profile()), grid, envelopes[order],
                               emission.profile().end(), discretisation_.smallest_xi,
                               ChirpTransform::Tail::steep);
      if (by_rate) {
        transforms_.back().set_total(-totals[order]);
      }
    }
  }

  /// The sum of the orders, by (24) and (25), and what their cancellation may cost: the level's
  /// accuracy holds for the largest of them.
  Reading read(Spectrum kind, double k, double accuracy) {
    Complex sum = 0;
    double largest = 0;
    for (ChirpTransform& transform : transforms_) {
      const Complex term = -(kind == Spectrum::transverse ? transform.hankel(k)
                             : std::isfinite(k)           ? transform.disc(k)
                                                          : transform.total());
      sum += term;
      largest = std::max(largest, std::abs(term.real()));
    }
    return {sum, accuracy * std::max(largest - std::abs(sum.real()), 0.0)};
  }

private:
  Discretisation discretisation_;
  std::vector<ChirpTransform> transforms_;
};

/// The oscillations from kinks and jumps that lie beyond the phase that is resolved. A series
/// doesn't damp them by exp(-depth), but multiplies them by the first terms of that.
double unresolved_oscillation(Spectrum kind, const Series& series, double phase, double k) {
  const Emission& emission = series.emission;
  double sum_of_squares = 0;
  for (const auto& change : emission.profile().breaks()) {
    if (!std::isfinite(k) || k * k * change.time <= phase) {
      continue;
    }
    // No dipole on the way is larger than that at the stationary point, r = 2ks.
    constexpr int samples = 8;
    double depth = 0;
    for (int i = 0; i < samples; ++i) {
      const double s = (i + 0.5) / samples * emission.profile().end();
      depth += emission.collision(s, square(2 * k * std::min(s, change.time))).value *
               emission.profile().end() / samples;
    }
    double growth = 1;
    double term = 1;
    for (size_t order = 1; order < series.last_order; ++order) {
      term *= std::abs(depth) / to_real(order);
      growth = std::max(growth, term);
    }
    const double size = growth * oscillation_size(emission, change, k, false);
    sum_of_squares += square(kind == Spectrum::transverse ? size : size / (2 * change.time));
  }
  return 2 * std::sqrt(sum_of_squares);
}

} // namespace

Curve series_curve(Spectrum kind, const Series& series, Resolution resolution,
                   std::span<const double> momenta, const Request& request) {
  if (series.emission.emitter.is_massive()) {
    throw OutOfReach("the series can't take a mass");
  }
  if (series.emission.profile().start() >= series.emission.profile().end()) {
    return [](double) { return Reading{}; };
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
    reading.omitted += unresolved_oscillation(kind, series, resolution.break_phase, k);
    return reading;
  };
}

std::vector<Estimate> series_spectrum(Spectrum kind, const Series& series,
                                      std::span<const double> momenta, const Request& request) {
  const auto ladder_for = [&](const Request& stepping) {
    Ladder ladder = resolution_ladder([&](const Resolution& level, std::span<const double> probes) {
      return series_curve(kind, series, level, probes, stepping);
    });
    ladder.margin = 100; // The levels were tuned for all orders together, which are smoother.
    ladder.least_level = 2;
    return ladder;
  };
  return refine_stepped(ladder_for, momenta, request);
}

} // namespace gluonscan
