#pragma once

#include "raa/cascade/rate_equation.hpp"
#include "raa/cascade/splitting_series.hpp"

namespace gluonscan {

/// What is known of the processes along one path.
struct PathRates {
  double colours;
  double flavours;
  Transfers soft;                                ///< omega dI/domega over C_R
  std::array<std::vector<Transfers>, 3> terms{}; ///< of the series in z, by channel
  std::array<Transfers, 2> collisions{};         ///< all the losses but radiation, by species

  /// Interpolates them for a RateEquation of this spacing. If `raised`, every sample is moved by
  /// its error, in the direction of a larger rate.
  ProcessRates interpolated(double spacing, bool raised = false) const;
};

} // namespace gluonscan
