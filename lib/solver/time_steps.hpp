#pragma once

#include "solver/resolution.hpp"

namespace gluonscan {

struct TimeSteps {
  std::vector<double> times;  ///< the ends of the steps
  std::vector<size_t> stages; ///< that suffice for each step
};

/// Steps from the time `first` to the medium's end. Every break of the profile ends a step.
TimeSteps time_steps(const Emission& emission, const Resolution& resolution, const Readout& readout,
                     double first);

} // namespace gluonscan
