#pragma once

#include "fireball/trace.hpp"

namespace gluonscan {

inline constexpr size_t moment_count = 8;

/// Square roots of a few integrals along a path, of powers of the time and the temperature.
/// Together they nearly fix how much the path radiates, and they cost a few hundredths of its
/// spectrum.
using PathMoments = std::array<double, moment_count>;

/// All are 0 for a path that meets no medium.
PathMoments moments_of(const Trace& trace);

inline bool meets_medium(const PathMoments& moments) { return moments[0] > 0; }

struct WeightedPath {
  double weight;
  PathMoments moments;
  GLUONSCAN_PACKS(weight, moments)
};

/// Functions of the moments, whose sum can follow a path's R to about 1e-3. Each is a cubic
/// B-spline in the path's size, times a monomial of its shape. How well they do decides only the
/// cost: what they miss is measured, and is part of the error.
class PathBasis {
public:
  static constexpr size_t splines = 16;
  /// The constant, each of the seven coordinates of the shape, and the products of the first four.
  static constexpr size_t monomials = 18;
  /// By spline, then monomial.
  static constexpr size_t size = splines * monomials;

  /// The functions at one path that meets the medium. All but four splines vanish there.
  struct Values {
    double size; ///< from 0 to 2, and about 1 for a typical path
    size_t first_spline;
    std::array<double, 4> splines;
    std::array<double, monomials> shape;
  };

  PathBasis() = default;
  /// Suited to paths like these, which all meet the medium.
  explicit PathBasis(std::span<const WeightedPath> paths);

  Values operator()(const PathMoments& moments) const;
  /// With a function's values at these sizes as their coefficients, the splines follow it closely.
  static double centre_of(size_t spline);

private:
  /// The principal axes of the moments. The first measures a path's size, and the others its shape.
  std::array<PathMoments, moment_count> axes_{};

public:
  GLUONSCAN_PACKS(axes_)
};

} // namespace gluonscan
