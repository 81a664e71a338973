#pragma once

#include "physics/debye_mass.hpp"

#include <cmath>

namespace gluonscan {

/// The strong coupling, fixed or running at one loop (docs/losses.md). Energies are in GeV.
struct Coupling {
  double alpha_s; ///< if it runs, at Q = 2 GeV
  double colours;
  double flavours;
  bool is_running;

  double beta0() const { return (11 * colours - 2 * flavours) / 3; }
  /// Equation (L1). The 1 GeV^2 beside Q^2 freezes it in the infrared.
  double at(double Q2) const {
    return is_running ? 1 / (1 / alpha_s + beta0() / (4 * pi) * std::log((Q2 + 1) / 5)) : alpha_s;
  }
  /// From this value at 2 GeV on, the running coupling has a pole at some Q.
  double pole() const { return beta0() < 0 ? 0 : 4 * pi / (beta0() * std::log(5.0)); }

  /// Among the partons of the plasma.
  double thermal(double temperature) const { return at(square(2 * pi * temperature)); }
  /// For the transfer of this energy to or from the plasma.
  double hard(double energy, double temperature) const { return at(2 * energy * temperature); }
  double debye_mass2(double temperature) const {
    return debye_mass2_over_temperature2(thermal(temperature), colours, flavours) *
           square(temperature);
  }
};

} // namespace gluonscan
