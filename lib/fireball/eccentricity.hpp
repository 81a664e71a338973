#pragma once

#include "fireball/fireball.hpp"

#include <span>

namespace gluonscan {

/// For each n, epsilon_n exp(i n Psi_n) = -<r^n exp(i n phi)>/<r^n>. The means are those of T^3 at
/// the first time, about its centre of gravity, so Psi_2 is the medium's short axis. They are 0
/// without a medium.
std::vector<Complex> eccentricities(const Fireball& fireball, std::span<const int> harmonics);

/// The integral of `Fireball::collisions` over the plane.
double total_collisions(const Fireball& fireball);

} // namespace gluonscan
