#pragma once

#include "choices/registry/registry.hpp"

namespace gluonscan {

/// Everything that a scan can choose and give.
const Registry& registry();

} // namespace gluonscan
