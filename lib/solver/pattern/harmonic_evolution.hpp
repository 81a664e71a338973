#pragma once

#include "solver/pattern/moving_leg.hpp"
#include "solver/pattern/stage_tables.hpp"

namespace gluonscan {

/// U and W of equation (P5), for the harmonics n and -n at one node. Each has the node's weight.
struct HarmonicSums {
  Complex laplacian_up;
  Complex slope_up;
  Complex laplacian_down;
  Complex slope_down;
};

/// The sums of all harmonics, which serve every momentum of the grid's range.
struct SummedHarmonics {
  size_t orders;
  std::vector<HarmonicSums> sums; ///< by node, and then |n|
};

/// Solves equation (P4) for each harmonic of what a leg emits.
SummedHarmonics evolve_harmonics(const PatternGrid& grid, const RadialMesh& mesh,
                                 const StageTables& tables, const MovingLeg& leg,
                                 const Request& request);

} // namespace gluonscan
