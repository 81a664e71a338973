#pragma once

#include "fireball/event.hpp"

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

/// Polynomials in the moments, whose sum can follow a path's 1 - R to about 1e-3. How well they do
/// decides only the cost: what they miss is measured, and is part of the error.
class PathBasis {
public:
  static constexpr size_t size = 47;
  using Values = std::array<double, size>;

  /// Suited to paths like these, which all meet the medium.
  explicit PathBasis(std::span<const PathMoments> paths);
  /// From `packed()`.
  explicit PathBasis(std::span<const double> numbers);
  std::vector<double> packed() const;

  /// All are 0 for a path that meets no medium.
  Values operator()(const PathMoments& moments) const;

private:
  /// The principal axes of the moments. The first measures a path's size, and the others its shape.
  std::array<PathMoments, moment_count> axes_{};
};

} // namespace gluonscan
