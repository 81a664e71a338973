#pragma once

#include "choices/registry/medium_model.hpp"

namespace gluonscan {

/// The same medium, with the hard collisions of the scan's `collisions_file` if it has one.
Geometry with_given_collisions(Inputs& inputs, Geometry geometry);

} // namespace gluonscan
