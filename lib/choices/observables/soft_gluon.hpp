#pragma once

#include "choices/registry/problem.hpp"

/// What the observables of one fast parton and its soft gluons share.
namespace gluonscan {

/// The parton's Casimir C_R, from `CR` or `parton`.
Monomial casimir(Setup& setup);

/// c = 2 alpha_s C_R/pi
Monomial soft_coupling(Setup& setup);

/// The units for a gluon of the scan's `x` or `omega`.
Units soft_gluon_units(const Setup& setup);

/// K^2, the kinematic bound k < theta_max energy in the problem's units, or nothing if `Rbar = inf`
/// lifts it.
std::optional<Monomial> squared_bound(const Setup& setup, const Monomial& energy,
                                      const Units& units);

/// The probe K of a gluon of the scan's energy, which is infinite without a bound.
std::function<double(const Point&)> bound_probe(Setup& setup, const Units& units);

/// For a message, how to fix the kinematic bound.
std::string bound_advice(const Setup& setup);

} // namespace gluonscan
