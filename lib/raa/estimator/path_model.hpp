#pragma once

#include "numerics/least_squares.hpp"
#include "raa/estimator/path_basis.hpp"

#include <functional>

namespace gluonscan {

/// The few sums of the basis that a fit to so many solved paths can afford. Each is a power of the
/// size, times a monomial of the shape, times a common envelope. With the typical R at each size as
/// that envelope, what is left to fit stays near 1, however strong the suppression is.
class PathModel {
public:
  static constexpr size_t most_terms = 53;

  explicit PathModel(
      size_t terms, const std::function<double(double size)>& envelope = [](double) { return 1; });

  size_t terms() const { return terms_; }
  double envelope(const PathBasis::Values& values) const;
  std::vector<double> operator()(const PathBasis::Values& values) const;
  /// The coefficients of the basis in the envelope plus the terms times these coefficients.
  std::vector<double> in_basis(std::span<const double> coefficients) const;

private:
  size_t terms_;
  /// The envelope times each power of the size, at the centres of the splines.
  std::vector<std::array<double, PathBasis::splines>> powers_;
};

/// What keeps a fit with the model, with rows of weight 1, from following noise.
inline constexpr double model_ridge = 1e-4;

/// How much more often than by chance a path is picked. Unusual paths are, so that a fit never has
/// to extrapolate, and so are short ones, which give all of a small R_AA.
class PathImportance {
public:
  PathImportance() = default;
  /// Its mean over all paths is 1, if these are those among them that meet the medium, and their
  /// weights are their shares of all.
  PathImportance(const PathBasis& basis, std::span<const WeightedPath> paths);

  double operator()(const PathBasis::Values& values) const;

private:
  std::array<double, 3> parts(const PathBasis::Values& values) const;

  RidgeFit fit_;
  std::array<double, 3> factors_{};

public:
  GLUONSCAN_PACKS(fit_, factors_)
};

} // namespace gluonscan
