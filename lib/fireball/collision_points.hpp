#pragma once

#include "fireball/field_grid.hpp"
#include "fireball/fireball.hpp"

namespace gluonscan {

/// In fm: the width w of the Gaussian that is a nucleon's thickness, as TRENTo has it by default.
inline constexpr double usual_nucleon_width = 0.5;

/// The density of hard collisions, in 1/fm^2, as a grid with the one time 0. Each point is the
/// overlap of two nucleons: a Gaussian with the standard deviation w/sqrt(2) in x and in y. So the
/// density's integral is the number of points, of which there must be one at least.
FieldGrid density_of_points(std::span<const Place> points, double nucleon_width);

} // namespace gluonscan
