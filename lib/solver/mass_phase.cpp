#include "solver/mass_phase.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// For v in proportion to xi, the rate oscillates by this over m^2 s of its helicity flip, and by
/// this over (m^2 s)^2 of the rest.
constexpr double rate_oscillation = 6;
/// At first the source of Y changes in proportion to the time. That change is left out up to this
/// share of the time at which its integral would reach the accuracy.
constexpr double early_cut_of_the_source = 0.3;
/// With a mass, a goes as m^2 xi ln(xi) near the origin, and taking it as linear left of the grid
/// is an error of first order. So the grid starts at the accuracy times these, over m^2 and over
/// k^2.
constexpr double first_node_per_mass = 1;
constexpr double first_node_per_momentum = 30;
/// A step spans this many radians of the mass's phase a stage, times its usual length.
constexpr double radians_per_stage = 0.7;

/// The size of the wave that an abrupt change leaves at k: the massless one, with k^2 + m^2 for
/// k^2. No wave is narrower in k^2 than one over its time.
double massive_wave(const Emission& emission, Order order, const Profile::Break& change, double k) {
  const double k2 = k * k + 1 / change.time;
  return oscillation_size(emission, change, std::sqrt(k2), order == Order::all) *
         std::pow(k2 / (k2 + emission.emitter.fixed_mass2), 3);
}

/// Adds up `size` over the abrupt changes, and the medium's end, that lie past the followed phase.
template <class Size>
double sum_of_waves(const Emission& emission, double followed, const Size& size) {
  const double end = emission.profile().end();
  if (emission.emitter.fixed_mass2 * end <= followed) {
    return 0;
  }
  const Profile::Value last = emission.profile().at(end);
  double sum_of_squares = square(wrong_phase * size({end, last, {0, last.flow}, {0, 0}}));
  for (const Profile::Break& change : emission.profile().breaks()) {
    sum_of_squares +=
        emission.emitter.fixed_mass2 * change.time > followed ? square(size(change)) : 0;
  }
  return wrong_phase * std::sqrt(sum_of_squares);
}

} // namespace

double followed_phase(Spectrum kind, const Emission& emission, const Resolution& resolution,
                      std::span<const double> momenta) {
  // Up to a bound above the mass, the integral over k holds most of each wave.
  const bool is_wide = kind == Spectrum::integrated &&
                       square(std::ranges::min(momenta)) >= emission.emitter.fixed_mass2;
  return is_wide ? usual_mass_phase(resolution) : longest_mass_phase(resolution);
}

MassiveSteps::MassiveSteps(Spectrum kind, const Emission& emission, const Resolution& resolution,
                           double finest, double largest_k, double followed)
    : resolution_(resolution), mass2_(emission.emitter.fixed_mass2), followed_(followed) {
  const double probed = largest_k > 0 ? 1 / square(largest_k) : infinity;
  const double rise = std::min(finest, probed);
  scale_ = kind == Spectrum::transverse ? rise : finest;
  first_time_ = early_cut_of_the_source * std::max(std::sqrt(resolution.accuracy * rise * scale_),
                                                   resolution.accuracy * scale_);
  first_node_ = mass2_ > 0 ? resolution.accuracy * std::min(first_node_per_mass / mass2_,
                                                            first_node_per_momentum * probed)
                           : infinity;
}

double MassiveSteps::operator()(double s) const {
  if (mass2_ == 0) {
    return infinity;
  }
  const double stages = to_real(resolution_.stages);
  const double relevance = std::pow(std::min(1.0, s / scale_), 1 / (stages + 1));
  const double phase = std::min(mass2_ * s, square(followed_) / (mass2_ * s));
  return std::min(resolution_.path.step / relevance,
                  std::log1p(radians_per_stage * stages * resolution_.path.step / phase));
}

double unfollowed_share(const Emission& emission, double s, double followed) {
  const double phase =
      (std::max(emission.emitter.thermal_mass2, 0.0) + emission.emitter.fixed_mass2) * s;
  if (emission.emitter.fixed_mass2 == 0 || phase <= followed) {
    return 0;
  }
  const double flip_share = std::min(emission.emitter.helicity_flip * s / phase, 1.0);
  return wrong_phase * rate_oscillation / phase * (flip_share + 1 / phase);
}

double unfollowed_in_spectrum(Spectrum kind, const Emission& emission, Order order, double followed,
                              double k) {
  return sum_of_waves(emission, followed, [&](const Profile::Break& change) {
    const double at_k = std::isfinite(k) ? massive_wave(emission, order, change, k) : 0;
    if (kind == Spectrum::transverse) {
      return at_k;
    }
    // The integral of a wave over k comes from its two ends, unless they are close.
    return (massive_wave(emission, order, change, 0) + at_k) * std::min(1 / change.time, k * k) / 2;
  });
}

} // namespace gluonscan
