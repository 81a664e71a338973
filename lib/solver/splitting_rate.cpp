#include "solver/splitting_rate.hpp"

#include "solver/position/evolution.hpp"
#include "solver/position/rate_reader.hpp"
#include "solver/spectrum.hpp"
#include "solver/stepper_error.hpp"

#include <algorithm>
#include <memory>

namespace gluonscan {
namespace {

/// The amplitude a at every stage of the steps that are read, and the rate that follows from it.
class History {
public:
  History(const Medium& medium, Order order, const Resolution& resolution, double earliest,
          const Request& request)
      : medium_(medium), scheme_(radau_scheme(resolution.stages)),
        discretisation_(discretise(medium, resolution, {-1, earliest})),
        reader_(medium, resolution, discretisation_) {
    EmissionEquations equations(medium, order, discretisation_.grid,
                                EmissionEquations::Unknowns::amplitude);
    const std::vector stages(discretisation_.stages.size(), scheme_.stages);
    evolve(equations, discretisation_.times, stages, request, [&](StepAmplitudes step) {
      std::vector<Complex>& kept = steps_.emplace_back();
      if (step.to >= earliest) {
        kept = std::move(step.start);
        for (const std::vector<Complex>& a : step.stages) {
          kept.insert(kept.end(), a.begin(), a.end());
        }
      }
    });
  }

  Complex rate(double s) {
    if (s <= medium_.profile.start() || s > medium_.profile.end()) {
      return 0;
    }
    return reader_(s, amplitude(s));
  }

private:
  /// From the collocation polynomial of the step that holds s.
  std::vector<Complex> amplitude(double s) const {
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

  const Medium& medium_;

  const RadauScheme& scheme_;
  Discretisation discretisation_;
  RateReader reader_;
  std::vector<std::vector<Complex>> steps_; ///< a at the start and at each stage, by node
};

} // namespace

std::vector<Estimate> splitting_rate(const Medium& medium, Order order,
                                     std::span<const double> times, const Request& request) {
  if (medium.mass2 < 0) {
    throw OutOfReach("the parent is heavy enough to decay in vacuum");
  }
  const auto ladder_for = [&](const Request& stepping) {
    return resolution_ladder([&](const Resolution& resolution,
                                 std::span<const double> probes) -> Curve {
      if (medium.profile.start() >= medium.profile.end()) {
        return [](double) { return Reading{}; };
      }
      const double earliest = *std::min_element(probes.begin(), probes.end()) / neighbourhood;
      const auto history = std::make_shared<History>(medium, order, resolution, earliest, stepping);
      return [history](double s) { return Reading{history->rate(std::min(s, 1.0))}; };
    });
  };
  return refine_stepped(ladder_for, times, request);
}

} // namespace gluonscan
