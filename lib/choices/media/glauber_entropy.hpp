#pragma once

#include "choices/registry/medium_model.hpp"

/// For profile = glauber, the multiplicity fixes the entropy in the centre of a head-on collision,
/// and the lattice equation of state turns that into the temperature there.
namespace gluonscan {

/// That of the scan's nuclei at each `sqrt_s`. There is none without that key.
Default default_multiplicity(const Scan& scan);

/// Fixes the scan's temperature, unless it gives `T`. Either way, `check` then prints both.
void tie_temperature_to_multiplicity(Inputs& inputs);

} // namespace gluonscan
