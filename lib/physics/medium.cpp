#include "physics/medium.hpp"

namespace gluonscan {
namespace {

/// The integral of v along the straight path from the origin that reaches xi at time s, and then
/// at that xi to the end of the medium.
double optical_depth(const Medium& medium, double s, double xi) {
  constexpr int samples = 4;
  const double remaining = medium.profile.end() - s;
  double depth = 0;
  for (int i = 0; i < samples; ++i) {
    const double share = (i + 0.5) / samples;
    depth += s * medium.collision(share * s, square(share) * xi).value +
             remaining * medium.collision(s + share * remaining, xi).value;
  }
  return depth / samples;
}

} // namespace

Medium::Local Medium::with(Profile::Value value) const {
  const auto [weight, flow] = value;
  if (weight == 1) {
    return {flow, 1};
  }
  return {flow * std::pow(weight, strength_power), std::pow(weight, 2 * screening_power)};
}

Collision Medium::collision(const Local& local, double xi) const {
  Collision sum;
  for (const Dipole& dipole : dipoles) {
    const double b2 = xi * dipole.size2 * local.screening2 / x;
    if (b2 > 1e-280) {
      const Collision shape = rate->at(b2);
      const double factor = strength * local.strength * dipole.weight;
      sum.value += factor * shape.value;
      sum.log_slope += factor * shape.log_slope;
    }
  }
  return sum;
}

double oscillation_size(const Medium& medium, const Profile::Break& change, double k,
                        bool attenuated) {
  const double xi = square(2 * k * change.time);
  const auto slope = [&](Profile::Value value) {
    return medium.collision(medium.with(value), xi).log_slope;
  };
  // Over one radian of the phase k^2 s, a kink builds up to a jump of this size.
  const Profile::Value drifted{change.after.weight + std::abs(change.slope_change.weight) / (k * k),
                               change.after.flow + std::abs(change.slope_change.flow) / (k * k)};
  const double jump = std::abs(slope(change.after) - slope(change.before)) +
                      std::abs(slope(drifted) - slope(change.after));
  const double size = 2 * jump / (change.time * std::pow(k, 6));
  // The margin in the exponent allows for the coarse integral.
  return attenuated ? size * std::exp(-0.7 * optical_depth(medium, change.time, xi)) : size;
}

} // namespace gluonscan
