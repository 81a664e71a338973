#pragma once

#include "raa/estimator/path_suppression.hpp"
#include "raa/response/partons.hpp"

namespace gluonscan {

/// R for losses that are soft and independent, so that they add up and shift the spectra:
/// equations (1) and (3) of docs/raa.md. Throws OutOfReach for a momentum without a yield.
std::shared_ptr<const PathSuppression> soft_emission(const Production& production,
                                                     EnergyLosses losses,
                                                     std::span<const double> momenta,
                                                     const Request& request);

PathCosts soft_path_costs(bool has_masses);

} // namespace gluonscan
