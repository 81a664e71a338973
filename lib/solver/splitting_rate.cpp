#include "solver/splitting_rate.hpp"

#include "numerics/special.hpp"
#include "solver/emission_system.hpp"
#include "solver/spectrum.hpp"
#include "solver/time_stepping.hpp"

#include <algorithm>
#include <memory>

namespace gluonscan {
namespace {

/// The amplitude a at every stage of the steps that are read, and the rate that follows from it.
class History {
public:
  History(const Medium& medium, Order order, const Resolution& resolution, double earliest,
          const Request& request)
      : medium_(medium), rules_(chirp_rules(resolution, medium)),
        scheme_(radau_scheme(resolution.stages)),
        discretisation_(discretise(medium, resolution, {-1, earliest})) {
    const size_t nodes = discretisation_.grid.size();
    EmissionSystem system(medium, order, discretisation_.grid, scheme_.stages, true);
    auto state = system.initial_state(discretisation_.times.front());
    const auto step = [&](double from, double to, std::span<Complex> now) {
      std::vector<Complex>& kept = steps_.emplace_back();
      if (to >= earliest) {
        kept.assign(now.begin(), now.begin() + static_cast<long>(nodes));
      }
      system.step(from, to, now);
      for (size_t stage = 0; to >= earliest && stage < scheme_.stages; ++stage) {
        for (size_t node = 0; node < nodes; ++node) {
          kept.push_back(system.amplitude(stage, node));
        }
      }
    };
    integrate(step, discretisation_.times, state, request);
  }

  Complex rate(double s) {
    if (s <= medium_.profile.start() || s > medium_.profile.end()) {
      return 0;
    }
    const Medium::Local local = medium_.at(s);
    weigh_nodes(local.screening2);
    // In the massless harmonic case the vacuum's part is purely imaginary, and would only add
    // noise.
    const double vacuum = medium_.rate->is_harmonic() && medium_.mass2 == 0 ? 0 : 1;
    std::vector<Complex> envelope = amplitude(s);
    for (size_t node = 0; node < envelope.size(); ++node) {
      envelope[node] = (vacuum + envelope[node]) * weights_[node];
    }
    return local.strength *
           ChirpTransform(rules_, discretisation_.grid, envelope, s, discretisation_.smallest_xi)
               .total();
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

  /// v m r K1(m r)/xi, at unit strength.
  void weigh_nodes(double screening2) {
    if (screening2 == weighed_at_) {
      return;
    }
    weighed_at_ = screening2;
    weights_.clear();
    for (const double xi : discretisation_.grid.xi()) {
      const double mr2 = medium_.mass2 * screening2 * xi;
      const double mr = std::sqrt(mr2);
      const double damping = mr2 > 1e-100 ? mr * bessel_k1(mr) : 1;
      weights_.push_back(medium_.collision(Medium::Local{1, screening2}, xi).value * damping / xi);
    }
  }

  const Medium& medium_;
  const ChirpRules& rules_;
  const RadauScheme& scheme_;
  Discretisation discretisation_;
  std::vector<std::vector<Complex>> steps_; ///< a at the start and at each stage, by node
  std::vector<double> weights_;
  double weighed_at_ = -1;
};

} // namespace

std::vector<Estimate> splitting_rate(const Medium& medium, Order order,
                                     std::span<const double> times, const Request& request) {
  if (medium.mass2 < 0) {
    throw OutOfReach("the parent is heavy enough to decay in vacuum");
  }
  const auto solve = [&](const Resolution& resolution, std::span<const double> probes) -> Curve {
    if (medium.profile.start() >= medium.profile.end()) {
      return [](double) { return Reading{}; };
    }
    const double earliest = *std::min_element(probes.begin(), probes.end()) / neighbourhood;
    const auto history = std::make_shared<History>(medium, order, resolution, earliest, request);
    return [history](double s) { return Reading{history->rate(std::min(s, 1.0))}; };
  };
  return refine(resolution_ladder(solve), times, request.tolerance);
}

} // namespace gluonscan
