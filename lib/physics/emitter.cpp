#include "physics/emitter.hpp"

namespace gluonscan {
namespace {

/// The integral of v along the straight path from the origin that reaches xi at time s, and then
/// at that xi to the end of the medium.
double optical_depth(const Emission& emission, double s, double xi) {
  constexpr int samples = 4;
  const double remaining = emission.profile().end() - s;
  double depth = 0;
  for (int i = 0; i < samples; ++i) {
    const double share = (i + 0.5) / samples;
    depth += s * emission.collision(share * s, square(share) * xi).value +
             remaining * emission.collision(s + share * remaining, xi).value;
  }
  return depth / samples;
}

} // namespace

double Emitter::colour_factor() const {
  double sum = 0;
  for (const Dipole& dipole : dipoles) {
    sum += dipole.weight;
  }
  return sum;
}

Collision Emission::collision(const Medium::Local& local, double xi) const {
  Collision sum;
  for (const Dipole& dipole : emitter.dipoles) {
    const Collision part =
        medium.collision({local.strength * dipole.weight, local.screening2}, xi * dipole.size2);
    sum.value += part.value;
    sum.log_slope += part.log_slope;
  }
  return sum;
}

double oscillation_size(const Emission& emission, const Profile::Break& change, double k,
                        bool attenuated) {
  const double xi = square(2 * k * change.time);
  const auto slope = [&](Profile::Value value) {
    return emission.collision(emission.medium.with(value), xi).log_slope;
  };
  // Over one radian of the phase k^2 s, a kink builds up to a jump of this size.
  const Profile::Value drifted{change.after.weight + std::abs(change.slope_change.weight) / (k * k),
                               change.after.flow + std::abs(change.slope_change.flow) / (k * k)};
  const double jump = std::abs(slope(change.after) - slope(change.before)) +
                      std::abs(slope(drifted) - slope(change.after));
  const double size = 2 * jump / (change.time * std::pow(k, 6));
  // The margin in the exponent allows for the coarse integral.
  return attenuated ? size * std::exp(-0.7 * optical_depth(emission, change.time, xi)) : size;
}

} // namespace gluonscan
