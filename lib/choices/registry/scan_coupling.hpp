#pragma once

#include "choices/registry/rate_model.hpp"
#include "physics/coupling.hpp"

/// The key `coupling`.
namespace gluonscan {

bool has_running_coupling(const Scan& scan);

/// Throws an InputError, which names the key that asks for it, unless a temperature in GeV fixes
/// the scan's rate.
void require_thermal_rate(const Setup& setup, const std::string& key);

/// The coupling among the plasma's partons at the scan's temperature. Throws an InputError for a
/// running coupling that has a pole, or no temperature.
Monomial thermal_coupling(Inputs& inputs);

/// The scan's coupling at each point.
std::function<Coupling(const Shared&)> coupling_of(Setup& setup);

/// Whether the scan's Debye mass has a coupling of its own at each temperature.
bool has_running_debye_mass(const Scan& scan);

} // namespace gluonscan
