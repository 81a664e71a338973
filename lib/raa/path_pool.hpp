#pragma once

#include "raa/path_work.hpp"

namespace gluonscan {

/// Splits the partons from `first` up to `end` of a series into runs that are worth a subtask.
std::vector<PartonRun> runs_of(size_t series, size_t first, size_t end);

/// The partons from which those are picked whose spectra are solved. They are a fair sample.
class PathPool {
public:
  static constexpr size_t series = 0;

  struct Pick {
    size_t index;
    double share; ///< of all partons that it stands for
  };

  /// Traces partons until there are so many.
  void grow(size_t size, const PathWorkers& workers);

  size_t size() const { return partons_.size(); }
  const TracedParton& operator[](size_t index) const { return partons_[index]; }
  /// The indices of those that meet the medium, in order, and their share of the weight.
  const std::vector<size_t>& in_medium() const { return in_medium_; }
  double share_in_medium() const;
  PathBasis make_basis() const;

  /// Picks at random, but favours unusual paths, so that a fit with the basis never has to
  /// extrapolate. A larger count picks the same ones, and more. It must be below that in the
  /// medium.
  std::vector<Pick> pick(size_t count, const PathBasis& basis);

private:
  std::vector<TracedParton> partons_;
  std::vector<size_t> in_medium_;
  double weight_ = 0;
  std::vector<double> favours_; ///< of those in the medium
};

/// What keeps a fit with the basis, with rows of weight 1, from following noise.
inline constexpr double basis_ridge = 1e-4;

} // namespace gluonscan
