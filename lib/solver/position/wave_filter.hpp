#pragma once

#include "numerics/log_grid.hpp"

namespace gluonscan {

/// A break leaves a wave that shortens with time. Long steps damp it before it outgrows the grid,
/// but short ones let it alias, so after a step a filter of high order takes it out on its way
/// there. The values fall as xi^-decay.
void damp_waves(const LogGrid& grid, double from, double to, int decay, std::span<Complex> values);

} // namespace gluonscan
