#pragma once

#include "raa/losses/energy_loss.hpp"

namespace gluonscan {

/// omega dI/domega over C_R, with omega in GeV, from a parton with the dead cone m/E.
using GluonSpectrum = std::function<Estimate(double omega, double dead_cone, const Request&)>;

/// The radiation of soft gluons, whose spectrum along a path the function gives. Partons with the
/// same dead cone share their solves.
std::shared_ptr<const EnergyLoss> soft_radiation(std::function<GluonSpectrum(const Trace&)> along);

} // namespace gluonscan
