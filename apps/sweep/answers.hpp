#pragma once

#include "cases.hpp"

/// What the solver gives for a case, and what it should give.
namespace gluonscan {

struct Truth {
  double value;
  double size;  ///< to which a tolerance refers
  double doubt; ///< what the reference itself may be off by
};

std::vector<Estimate> solve_spectrum(const Case& drawn, double tolerance);
/// From a closed form, or else from a solve that is finer than any level.
std::vector<Truth> true_spectrum(const Case& drawn);
/// From two solves in which every row ends a step: the final state, which shares neither the
/// projection nor the reading over time, and that reading, which is the sharper at large k. Throws
/// if they disagree.
std::vector<Truth> true_table_spectrum(const Case& drawn);

std::vector<Estimate> solve_rate(const Case& drawn, double tolerance);
/// This and the next are the same solver's at a far tighter tolerance.
std::vector<Truth> true_rate(const Case& drawn);

std::vector<Estimate> solve_weights(const Case& drawn, double tolerance);
std::vector<Truth> true_weights(const Case& drawn);

} // namespace gluonscan
