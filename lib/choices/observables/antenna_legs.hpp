#pragma once

#include "input/scan/scan.hpp"
#include "solver/pattern/pattern.hpp"

/// What the observables of an antenna share.
namespace gluonscan {

/// A channel names the parent, and then the two legs.
LegColours leg_colours(const std::string& channel, double colours);

/// Throws unless the scan has an opening angle, in radians.
void check_opening_angle(const Scan& scan);

} // namespace gluonscan
