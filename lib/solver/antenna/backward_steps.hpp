#pragma once

#include "physics/medium.hpp"

namespace gluonscan {

/// Roughly the time in which a gluon forms, from the medium's `finest_scale` and its end.
inline double formation_time(double finest, double end) { return std::sqrt(finest * end); }

struct StepSettings {
  double accuracy;
  double step;   ///< in the logarithm of the time since a jump
  double finest; ///< the medium's `finest_scale`
};

/// The ends of the antenna's steps, from the medium's end down to 0. Every break of the profile is
/// among them.
std::vector<double> backward_steps(const Medium& medium, const StepSettings& settings);

} // namespace gluonscan
