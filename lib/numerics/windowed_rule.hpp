#pragma once

#include "numerics/basics.hpp"

#include <vector>

/// Trapezoid rules for integrals of a smooth function times a wave. Such an integral comes from
/// the origin and from points of stationary phase alone, so a smooth window may cut off the rest.
namespace gluonscan {

struct RuleSettings {
  double depth;       ///< a window's error is about exp(-depth)
  double log_spacing; ///< of the nodes in ln(t), near the origin
};

/// The phase, in radians, over which a window falls from 1 to 0.
inline double window_length(const RuleSettings& settings) { return 4 * settings.depth; }

/// The window's value at `phase` radians past its start.
double window(const RuleSettings& settings, double phase);

struct RuleNode {
  double t;
  double log_t;
  double weight;
};

/// Nodes for an integral over t > 0, from `last` down to `first`: equally spaced at large t, for
/// waves of up to `frequency`, and geometric towards the origin.
std::vector<RuleNode> half_line_rule(const RuleSettings& settings, double frequency, double first,
                                     double last);

} // namespace gluonscan
