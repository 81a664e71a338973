#pragma once

#include "choices/registry/method.hpp"

/// The axis of the observables that are densities in a transverse momentum.
namespace gluonscan {

/// The keys that may give it, after the others.
Names with_momentum_keys(Names others);

/// Throws an InputError unless the scan gives one of them.
void require_momentum(const Scan& scan);

/// Whether the density is in k^2, and not in kappa^2.
bool has_momentum_in_gev(const Scan& scan);

/// The unit of that k^2 or kappa^2, in GeV^2.
Monomial momentum_axis_unit2(const Scan& scan);

/// A number that depends on the scale of the transverse momentum.
Probe momentum_probe(Setup& setup, const Monomial& quantity);

/// The momentum in the problem's units.
Probe momentum_probe(Setup& setup, const Units& units);

} // namespace gluonscan
