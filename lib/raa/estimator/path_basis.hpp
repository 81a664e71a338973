#pragma once

#include "fireball/trace.hpp"
#include "numerics/least_squares.hpp"

#include <array>
#include <span>

namespace gluonscan {

inline constexpr size_t moment_count = 8;

/// Square roots of a few integrals along a path, of powers of the time and the temperature.
/// Together they nearly fix how much the path radiates, and they cost a few hundredths of its
/// spectrum.
using PathMoments = std::array<double, moment_count>;

/// All are 0 for a path that meets no medium.
PathMoments moments_of(const Trace& trace);

inline bool meets_medium(const PathMoments& moments) { return moments[0] > 0; }

/// Polynomials in the moments, whose sum can follow a path's 1 - R to about 1e-3. How well they do
/// decides only the cost: what they miss is measured, and is part of the error.
class PathBasis {
public:
  static constexpr size_t size = 47;
  using Values = std::array<double, size>;

  /// Suited to paths like these, which all meet the medium.
  explicit PathBasis(std::span<const PathMoments> paths);
  PathBasis() = default;

  /// All are 0 for a path that meets no medium.
  Values operator()(const PathMoments& moments) const;

private:
  /// The principal axes of the moments. The first measures a path's size, and the others its shape.
  std::array<PathMoments, moment_count> axes_{};

public:
  GLUONSCAN_PACKS(axes_)
};

/// What keeps a fit with the basis, with rows of weight 1, from following noise.
inline constexpr double basis_ridge = 1e-4;

/// How much more often than by chance a path is picked. Unusual paths are, so that a fit with the
/// basis never has to extrapolate.
class PathImportance {
public:
  PathImportance() = default;
  /// Its mean over all paths is 1, if these are those among them that meet the medium.
  PathImportance(const PathBasis& basis, std::span<const PathMoments> paths,
                 double share_in_medium);

  double operator()(const PathBasis::Values& values) const;

private:
  RidgeFit fit_;
  double even_ = 0;
  double per_leverage_ = 0;

public:
  GLUONSCAN_PACKS(fit_, even_, per_leverage_)
};

} // namespace gluonscan
