#include "solver/spectra/stationary_rate.hpp"

#include "numerics/stage_band.hpp"
#include "solver/position/helicity_flip.hpp"
#include "solver/position/rate_reader.hpp"

namespace gluonscan {
namespace {

/// The stationary amplitudes fall faster than any envelope, and need this share of its spacing.
constexpr double stationary_spacing = 0.75;
/// The grid starts at the level's accuracy times this share of the finest scale. The integrand
/// rises from there as xi ln(xi).
constexpr double first_node_per_accuracy = 0.03;
/// No medium has an amplitude that reaches this far.
constexpr double widest_amplitude = 1e60;

/// The stationary amplitudes on the grid of one level. Each is that of the vacuum, which is known,
/// plus what the medium adds.
class StationaryState {
public:
  StationaryState(const Emission& emission, Order order, const Resolution& resolution)
      : emission_(emission), order_(order), mass2_(emission.emitter.mass2_in(unit_weight)),
        spacing_(stationary_spacing * resolution.spacing), grid_(grid_for(resolution)) {
    for (const double xi : grid_.xi()) {
      collisions_.push_back(emission.collision(unit_weight, xi).value);
    }
  }

  /// Equation (M3), by the trapezoid rule in u.
  Complex rate() const {
    std::vector<double> vacuum;
    for (const double xi : grid_.xi()) {
      vacuum.push_back(x_bessel_k1(std::sqrt(mass2_ * xi)));
    }
    Complex sum = overlap(Amplitude::no_flip, vacuum);
    if (emission_.emitter.helicity_flip > 0) {
      for (size_t node = 0; node < grid_.size(); ++node) {
        vacuum[node] = bessel_k0(std::sqrt(mass2_) * std::sqrt(grid_.xi()[node]));
      }
      sum += emission_.emitter.helicity_flip * overlap(Amplitude::flip, vacuum);
    }
    return spacing_ * sum;
  }

private:
  static constexpr Medium::Local unit_weight{1, 1};

  /// An amplitude falls as exp(-r Re sqrt(m^2 - iv)). This is that exponent.
  double decay(double xi) const {
    const double v = order_ == Order::all ? emission_.collision(unit_weight, xi).value : 0;
    return std::sqrt(xi * Complex(mass2_, -v)).real();
  }

  LogGrid grid_for(const Resolution& resolution) const {
    const auto reach = [&](double from, double exponent) {
      for (; decay(from) < exponent; from *= 2) {
        if (from > widest_amplitude) {
          throw OutOfReach("the rate has no limit in an infinite medium");
        }
      }
      return from;
    };
    const double finest = finest_scale(emission_, reach(finest_scale(emission_, 1), 1));
    // Where v rises as xi, the exponent is half of `decay`.
    return {finest * resolution.accuracy * first_node_per_accuracy,
            reach(finest, 2 * resolution.rules.depth), NodeDensity{1 / spacing_},
            resolution.half_width + 1};
  }

  /// The sum of v times the amplitude times its `vacuum`, with the measure of (M3).
  Complex overlap(Amplitude amplitude, std::span<const double> vacuum) const {
    const std::vector<Complex> added = order_ == Order::all ? added_by_the_medium(amplitude, vacuum)
                                                            : std::vector<Complex>(grid_.size());
    Complex sum = 0;
    for (size_t node = 0; node < grid_.size(); ++node) {
      const double measure = amplitude == Amplitude::flip ? grid_.xi()[node] : 1;
      sum += measure * collisions_[node] * vacuum[node] * (vacuum[node] + added[node]);
    }
    return sum;
  }

  /// Solves  (v + i m^2 - i Laplacian) added = -v vacuum.
  std::vector<Complex> added_by_the_medium(Amplitude amplitude,
                                           std::span<const double> vacuum) const {
    const size_t nodes = grid_.size();
    const size_t width = grid_.half_width();
    const bool is_scalar = amplitude == Amplitude::flip;
    StageBand band(nodes, width, std::array{0.0}, 1);
    Stencil stencil;
    for (size_t node = 0; node < nodes; ++node) {
      is_scalar ? scalar_stencil(grid_, node, stencil) : grid_.stencil(node, stencil);
      const double xi = grid_.xi()[node]; // Each row is multiplied by it.
      const Complex potential = xi * Complex(collisions_[node], mass2_);
      for (size_t other = node - std::min(node, width); other < std::min(node + width + 1, nodes);
           ++other) {
        const size_t i = other + width - node;
        const double laplacian = 4 * (stencil.second[i] - (is_scalar ? 0 : stencil.first[i]));
        band.couple(node, other, 0, Complex(0, -laplacian) + (other == node ? potential : 0));
      }
      band.set_source(node, 0, -xi * collisions_[node] * vacuum[node]);
    }
    band.solve();
    std::vector<Complex> added(nodes);
    for (size_t node = 0; node < nodes; ++node) {
      added[node] = band.solution(node, 0);
    }
    return added;
  }

  const Emission& emission_;
  Order order_;
  double mass2_;
  double spacing_;
  LogGrid grid_;
  std::vector<double> collisions_; ///< v, by node
};

} // namespace

Estimate stationary_rate(const Emission& emission, Order order, double tolerance) {
  if (emission.profile().is_empty()) {
    return {0, 0, true};
  }
  if (const double mass2 = emission.emitter.mass2_in({1, 1});
      mass2 < 0 || (mass2 == 0 && emission.emitter.helicity_flip > 0)) {
    throw OutOfReach("the parent is heavy enough to decay in vacuum");
  }
  const Hierarchy hierarchy =
      hierarchy_of([&](const Resolution& resolution, std::span<const double>) -> Curve {
        const Complex rate = StationaryState(emission, order, resolution).rate();
        return [rate](double) { return Reading{rate}; };
      });
  return refine(hierarchy, std::array{infinity}, tolerance)[0];
}

} // namespace gluonscan
