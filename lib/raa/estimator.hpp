#pragma once

#include "raa/path_pool.hpp"

/// The statistics of an average over paths (docs/raa.md). A loss here is 1 - R, by momentum.
namespace gluonscan {

/// The sources of an average's error. Each of the first three is a standard error.
struct ErrorParts {
  double survey = 0;     ///< of the basis's means over many cheap paths
  double fit = 0;        ///< of what the fit to the coarse spectra misses
  double correction = 0; ///< of the mean difference between fine and coarse spectra
  double solves = 0;     ///< a bound on the fine spectra's own error
};

struct Average {
  double value = 0;
  ErrorParts errors;
};

/// The means of the loss, and of the loss times cos 2(phi - Psi), at one momentum.
struct LossAverages {
  Average plain;
  Average harmonic;
};

struct CoarsePath {
  PathPool::Pick pick;
  std::vector<double> losses;
};

struct FinePath {
  size_t index; ///< in the pool
  std::vector<double> losses;
  std::vector<double> errors;
  std::vector<double> coarse_losses;
};

/// Fits the coarse losses with the basis, and takes the fit's mean over each series of the survey.
std::vector<LossAverages> average_coarse(const PathPool& pool, const PathBasis& basis,
                                         std::span<const CoarsePath> paths,
                                         std::span<const BasisSums> survey);

/// Adds the mean difference between fine and coarse. The paths are a fair sample of those that meet
/// the medium.
void correct_to_fine(std::vector<LossAverages>& averages, const PathPool& pool,
                     std::span<const FinePath> paths);

} // namespace gluonscan
