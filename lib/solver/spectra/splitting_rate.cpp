#include "solver/spectra/splitting_rate.hpp"

#include "solver/mass_phase.hpp"
#include "solver/position/helicity_flip.hpp"
#include "solver/position/rate_reader.hpp"
#include "solver/stepper_error.hpp"

#include <algorithm>
#include <memory>

namespace gluonscan {
namespace {

/// An amplitude at every stage of the steps that are read.
class AmplitudeRecord {
public:
  AmplitudeRecord(const Discretisation& discretisation, const RadauScheme& scheme)
      : discretisation_(discretisation), scheme_(scheme) {}

  /// Keeps the steps from the time `earliest` on.
  AmplitudeReader recorder(double earliest) {
    return [this, earliest](StepAmplitudes step) {
      std::vector<Complex>& kept = steps_.emplace_back();
      if (step.to >= earliest) {
        kept = std::move(step.start);
        for (const std::vector<Complex>& a : step.stages) {
          kept.insert(kept.end(), a.begin(), a.end());
        }
      }
    };
  }

  /// From the collocation polynomial of the step that holds s.
  std::vector<Complex> operator()(double s) const {
    const std::vector<double>& times = discretisation_.times;
    const auto end =
        static_cast<size_t>(std::lower_bound(times.begin(), times.end(), s) - times.begin());
    std::vector<double> basis(scheme_.stages + 1);
    scheme_.dense_output.evaluate(
        std::log(s / times[end - 1]) / std::log(times[end] / times[end - 1]), basis);
    std::vector<Complex> a(discretisation_.grid.size());
    const Complex* kept = steps_[end - 1].data();
    for (const double weight : basis) {
      for (Complex& value : a) {
        value += weight * *kept++;
      }
    }
    return a;
  }

private:
  const Discretisation& discretisation_;
  const RadauScheme& scheme_;
  std::vector<std::vector<Complex>> steps_; ///< at the start and at each stage, by node
};

Readout readout_of_rates(const Emission& emission, const Resolution& resolution, double earliest) {
  return {.earliest_time = earliest,
          .first_node = first_node_for_flip(emission, resolution, earliest),
          .mass_phase = emission.emitter.fixed_mass2 > 0 ? longest_mass_phase(resolution) : 0};
}

/// The amplitudes at the times that are read, and the rate that follows from them.
class History {
public:
  History(const Emission& emission, Order order, const Resolution& resolution, double earliest,
          const Request& request)
      : emission_(emission), followed_phase_(longest_mass_phase(resolution)),
        discretisation_(
            discretise(emission, resolution, readout_of_rates(emission, resolution, earliest))),
        reader_(emission, resolution, discretisation_, Amplitude::no_flip),
        amplitude_(discretisation_, radau_scheme(resolution.stages)), flip_amplitude_(amplitude_) {
    EmissionEquations equations(emission, order, discretisation_.grid,
                                EmissionEquations::Unknowns::amplitude);
    const std::vector stages(discretisation_.stages.size(), resolution.stages);
    evolve(equations, discretisation_.times, stages, request, amplitude_.recorder(earliest));
    if (emission.emitter.helicity_flip > 0) {
      flip_reader_.emplace(emission, resolution, discretisation_, Amplitude::flip);
      evolve_flip(equations, discretisation_.times, stages, request,
                  flip_amplitude_.recorder(earliest));
    }
  }

  Reading rate(double s) {
    if (s <= emission_.profile().start() || s > emission_.profile().end()) {
      return {};
    }
    Complex rate = reader_(s, amplitude_(s));
    if (flip_reader_) {
      rate += (*flip_reader_)(s, flip_amplitude_(s));
    }
    return {rate, unfollowed_share(emission_, s, followed_phase_) * std::abs(rate.real())};
  }

private:
  const Emission& emission_;
  double followed_phase_;
  Discretisation discretisation_;
  RateReader reader_;
  std::optional<RateReader> flip_reader_;
  AmplitudeRecord amplitude_;
  AmplitudeRecord flip_amplitude_;
};

} // namespace

std::vector<Estimate> splitting_rate(const Emission& emission, Order order,
                                     std::span<const double> times, const Request& request) {
  if (emission.emitter.thermal_mass2 < 0 && emission.emitter.fixed_mass2 == 0) {
    throw OutOfReach("the parent is heavy enough to decay in vacuum");
  }
  const auto solve = [&](const Resolution& resolution, std::span<const double> probes,
                         const Request& stepping) -> Curve {
    if (emission.profile().is_empty()) {
      return zero_curve;
    }
    const double earliest = std::ranges::min(probes) / neighbourhood;
    const auto history = std::make_shared<History>(emission, order, resolution, earliest, stepping);
    return [history](double s) { return history->rate(std::min(s, 1.0)); };
  };
  return refine_stepped(solve, splitting_rate_policy(emission.emitter.fixed_mass2 > 0), times,
                        request);
}

} // namespace gluonscan
