#pragma once

#include "physics/profile.hpp"

namespace gluonscan {

/// A point of a rule for integrals over the time in the medium.
struct TimeNode {
  double time;
  double duration; ///< its weight in the rule
  Profile::Value value;
};

/// The rule is good to about 1e-9 for low powers of the time and of the profile's weight.
std::vector<TimeNode> time_nodes(const Profile& profile);

/// The mean of the temperature along a path under the weight t T^3, as in (L2) of docs/losses.md,
/// for a temperature that is this power of the profile's weight. It is 1 without a medium.
double mean_temperature(const Profile& profile, double temperature_power);

} // namespace gluonscan
