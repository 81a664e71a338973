#include "solver/massive/massive_spectrum.hpp"

#include "solver/massive/helicity_flip.hpp"
#include "solver/massive/mass_phase.hpp"
#include "solver/massive/momentum_reader.hpp"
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

/// B(0), as the time integral of the rate (M3).
Reading massive_total(const Medium& medium, Order order, const Resolution& resolution,
                      const Request& request) {
  const bool has_flip = medium.helicity_flip > 0;
  const double followed = has_flip ? longest_mass_phase(resolution) : usual_mass_phase(resolution);
  const Discretisation discretisation =
      discretise(medium, resolution,
                 {.first_node = first_node_for_flip(medium, resolution, medium.profile.end()),
                  .mass_phase = followed});
  const std::vector<double>& times = discretisation.times;
  EmissionEquations equations(medium, order, discretisation.grid,
                              EmissionEquations::Unknowns::amplitude);
  Reading total;
  const auto integral_of = [&](auto& reader) -> AmplitudeReader {
    // At first the rate rises in proportion to the time.
    total.value +=
        times[0] / 2 * reader(times[0], std::vector<Complex>(discretisation.grid.size()));
    return [&](StepAmplitudes step) {
      for (size_t stage = 0; stage < step.scheme.stages && step.to > medium.profile.start();
           ++stage) {
        const double s = step.stage_time(stage);
        const Complex rate = reader(s, std::move(step.stages[stage]));
        total.value += std::log(step.to / step.from) * step.scheme.weights[stage] * s * rate;
        // An oscillation adds to the integral for a radian.
        total.omitted = std::max(total.omitted, unfollowed_share(medium, s, followed) *
                                                    std::abs(rate.real()) / medium.fixed_mass2);
      }
    };
  };
  RateReader rate(medium, resolution, discretisation);
  evolve(equations, times, discretisation.stages, request, integral_of(rate));
  if (has_flip) {
    FlipReader flip(medium, resolution, discretisation);
    evolve_flip(equations, times, discretisation.stages, request, integral_of(flip));
  }
  return total;
}

/// The spectra at finite momenta.
class MassiveFinalState {
public:
  MassiveFinalState(Spectrum kind, const Medium& medium, Order order, const Resolution& resolution,
                    double largest_k, const Request& request)
      : kind_(kind), medium_(medium), order_(order), resolution_(resolution),
        followed_(kind == Spectrum::transverse ? longest_mass_phase(resolution)
                                               : usual_mass_phase(resolution)),
        discretisation_(discretise(
            medium, resolution,
            {.largest_k = largest_k,
             .first_node = first_node_per_probed_size * resolution.accuracy / square(largest_k),
             .mass_phase = followed_})),
        reader_(medium, resolution, discretisation_,
                evolve_massive(medium, order, resolution, discretisation_, request)) {}

  Reading operator()(double k) {
    if (kind_ == Spectrum::transverse) {
      return {reader_.transverse(k), unfollowed_at(medium_, order_, resolution_, followed_, k)};
    }
    return {reader_.integrated(k), unfollowed_below(medium_, order_, resolution_, followed_, k)};
  }

private:
  Spectrum kind_;
  const Medium& medium_;
  Order order_;
  Resolution resolution_;
  double followed_; ///< of the mass's phase
  Discretisation discretisation_;
  MomentumReader reader_;
};

} // namespace

Curve massive_curve(Spectrum kind, const Medium& medium, Order order, const Resolution& resolution,
                    std::span<const double> momenta, const Request& request) {
  if (medium.mass2 != 0 || !(medium.fixed_mass2 > least_mass2)) {
    throw OutOfReach("the spectrum takes only a fixed mass, within the range of the numbers");
  }
  if (medium.profile.start() >= medium.profile.end()) {
    return [](double) { return Reading{}; };
  }
  double largest_k = -1;
  for (const double k : momenta) {
    largest_k = std::isfinite(k) ? std::max(largest_k, k) : largest_k;
  }
  std::shared_ptr<MassiveFinalState> state;
  if (largest_k >= 0) {
    if (medium.helicity_flip > 0) {
      throw OutOfReach("the helicity flip is known only without a bound on k");
    }
    state = std::make_shared<MassiveFinalState>(kind, medium, order, resolution,
                                                largest_k * neighbourhood * MomentumReader::reach,
                                                request);
  }
  const Reading total = std::ranges::count(momenta, infinity) > 0
                            ? massive_total(medium, order, resolution, request)
                            : Reading{};
  return [state, total, &request](double k) {
    request.checkpoint();
    return std::isfinite(k) ? (*state)(k) : total;
  };
}

std::vector<Estimate> massive_spectrum(Spectrum kind, const Medium& medium, Order order,
                                       std::span<const double> momenta, const Request& request) {
  const bool only_total = std::ranges::count(momenta, infinity) == std::ssize(momenta);
  const auto ladder_for = [&](const Request& stepping) {
    Ladder ladder = resolution_ladder([&](const Resolution& level, std::span<const double> probes) {
      return massive_curve(kind, medium, order, level, probes, stepping);
    });
    // As without a mass, the transforms and the harmonic rate need more room.
    ladder.margin = (only_total ? 10 : 100) * (medium.rate->is_harmonic() ? 10 : 1);
    return ladder;
  };
  return refine_stepped(ladder_for, momenta, request);
}

} // namespace gluonscan
