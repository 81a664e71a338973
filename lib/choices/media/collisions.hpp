#pragma once

#include "choices/registry/medium_model.hpp"
#include "fireball/readers/collisions.hpp"

namespace gluonscan {

/// The same medium, with the hard collisions of the scan's `collisions_file` if it has one. Without
/// a `history`, the medium is centred on the origin.
Geometry with_given_collisions(Inputs& inputs, Geometry geometry,
                               const FieldGrid* history = nullptr);

/// Warns if the collisions of the file `name` lie off the medium, as when the two files have
/// different origins.
void warn_of_offset(Names& warnings, const std::string& name, const FieldGrid& density,
                    const FieldGrid* history);

} // namespace gluonscan
