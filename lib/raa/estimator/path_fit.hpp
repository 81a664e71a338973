#pragma once

#include "raa/estimator/budget.hpp"
#include "raa/estimator/path_suppression.hpp"
#include "raa/estimator/survey.hpp"

namespace gluonscan {

struct Mean {
  double value = 0;
  ErrorParts errors;
};

/// At one momentum, how far each path's R lies below that without a medium. The basis with these
/// coefficients is a control variate for that deficit.
struct DeficitFit {
  std::vector<double> coefficients;
  /// The mean over all paths of what the fit misses, and then of that times each harmonic's
  /// projection.
  std::vector<Mean> remainders;
};

struct SolvedPath {
  PickedPath pick;
  const Suppressions* coarse;
  const Suppressions* fine = nullptr;
};

/// By momentum. Only the second sample has fine results.
std::vector<DeficitFit> fit_deficits(const PathBasis& basis, std::span<const SolvedPath> coarse,
                                     std::span<const SolvedPath> fine,
                                     std::span<const double> without_medium);

} // namespace gluonscan
