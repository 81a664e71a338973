#pragma once

#include "numerics/chirp_transform.hpp"
#include "physics/medium.hpp"
#include "solver/estimate.hpp"

#include <span>

namespace gluonscan {

/// One level of the ladder of discretisations. Space, time and quadrature are refined together.
struct Resolution {
  double accuracy;   ///< what the level typically achieves, and the least error it may claim
  double spacing;    ///< of the grid in ln(xi)
  size_t half_width; ///< of the finite differences
  size_t stages;     ///< of the Radau scheme
  double step;       ///< in ln(s), where the medium matters most
  RuleSettings rules;
  double break_phase; ///< radians of the oscillation from a kink or jump that are resolved
};

/// From coarse to fine.
std::span<const Resolution> resolutions();

/// The quadrature rules of a level, for a medium with or without breaks.
const ChirpRules& chirp_rules(const Resolution& resolution, const Medium& medium);

/// What will be read from a solution.
struct Readout {
  double largest_k = -1;    ///< of the transforms, or negative when there are none
  double earliest_time = 0; ///< of the rates, or 0 when only the final state is read
};

/// Where a medium needs nodes and steps.
struct Discretisation {
  LogGrid grid;
  std::vector<double> times;
  std::vector<size_t> stages; ///< that suffice for each step: fewer where breaks lie close together
  double smallest_xi;         ///< the scale of the finest structure in the solution
};

Discretisation discretise(const Medium& medium, const Resolution& resolution,
                          const Readout& readout);

} // namespace gluonscan
