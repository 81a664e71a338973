#pragma once

#include "input/scan/scan.hpp"

namespace gluonscan {

/// Throws an InputError if `sqrt_s` lies beyond the built-in spectra. The cross-section and the
/// multiplicity are known over the same range.
void check_collision_energy(const Scan& scan);

} // namespace gluonscan
