#pragma once

#include "numerics/log_grid.hpp"
#include "physics/profile.hpp"

namespace gluonscan {

/// A break leaves a wave in g and d that shortens with time. Long steps damp it before it outgrows
/// the grid, but short ones let it alias, so after a step a filter of high order takes it out on
/// its way there.
void damp_waves(const LogGrid& grid, const Profile& profile, double from, double to,
                std::span<Complex> g, std::span<Complex> d);

} // namespace gluonscan
