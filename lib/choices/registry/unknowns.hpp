#pragma once

#include "input/scan/monomial.hpp"
#include "input/units.hpp"

/// The physical quantities that several keys share, in GeV and fm.
namespace gluonscan::physical {

inline const Monomial screening_mass = unknown("mu or m_D", 0);
inline const Monomial length = unknown("L", 1);
inline const Monomial gluon_energy = unknown("omega", 2);
inline const Monomial density = unknown("n0", 3);
inline const Monomial temperature = unknown("T", 4);
inline const Monomial parent_energy = unknown("E", 5);
inline const Monomial momentum = unknown("k", 6);
inline const Monomial qhat = unknown("qhat", 7);
inline const Monomial time_scale = unknown("t0", 8);
inline const Monomial loss = unknown("deltaE", 9);

/// mu^2 L/2, the paper's unit of energy.
inline const Monomial critical_energy = screening_mass * screening_mass * length / (2 * hbar_c);

} // namespace gluonscan::physical
