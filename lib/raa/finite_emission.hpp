#pragma once

#include "raa/cascade/splitting_series.hpp"
#include "raa/estimator/path_suppression.hpp"
#include "raa/response/partons.hpp"

namespace gluonscan {

/// How light quarks and gluons split, and lose energy in other ways.
struct Branchings {
  std::function<EmitterSpectrum(const Trace&)> radiation;
  EnergyLosses collisions; ///< all the losses but radiation
  double colours;
  double flavours;
};

/// R for splittings at finite energy fractions, from the rate equation (F1) of
/// docs/finite_emission.md. The production must hold only massless quarks and gluons. Throws
/// OutOfReach for a momentum without a yield.
std::shared_ptr<const PathSuppression> finite_emission(const Production& production,
                                                       Branchings branchings,
                                                       std::span<const double> momenta,
                                                       const Request& request);

PathCosts finite_path_costs();

} // namespace gluonscan
