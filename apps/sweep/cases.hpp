#pragma once

#include "solver/spectrum.hpp"

#include <random>
#include <string>

namespace gluonscan {

/// One medium, and the momenta at which it is read.
struct Case {
  Spectrum kind;
  Order order;
  Medium medium;
  std::vector<double> momenta;
  std::vector<double> kappas; ///< 0 for the integrated spectrum
  std::string description;
};

enum class Family { full, glv, ho, expanding, table, splitting };

/// x from 1e-3 to 1e3, kappa from 0 to 30, n0L or TL from 0.01 to 50, and Rbar from 1 to infinity.
Case draw_case(Family family, std::mt19937_64& engine);

} // namespace gluonscan
