#pragma once

#include "physics/medium.hpp"
#include "solver/estimate.hpp"

namespace gluonscan {

/// For a solver whose equations hold no mass.
inline void require_massless(const Medium& medium) {
  if (medium.mass2 != 0) {
    throw OutOfReach("this solver can't take a mass");
  }
}

} // namespace gluonscan
