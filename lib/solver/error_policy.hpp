#pragma once

#include "physics/profile.hpp"
#include "solver/estimate.hpp"

/// What the stated error allows for, beyond the difference of two levels of refinement. Every
/// solver takes its allowances from here, and the sweep tests them (docs/method.md).
namespace gluonscan {

struct ErrorPolicy {
  /// Refinement starts with a level that is this much more accurate than the tolerance, so that
  /// the first comparison usually meets it.
  double margin = 10;
  /// Nor does it start below this level, which it compares with the one before.
  size_t least_level = 1;
  /// A level is never taken to gain more than this on the one before. Their accuracies differ by a
  /// factor of 10, so a much larger gain is an accident.
  double largest_gain = 30;
  /// The share of a complex value that rounding spoils, however small its real part.
  double rounding = 3e-11;
  /// The imaginary part's change counts in full until that part is this many times the real one.
  /// Beyond, it counts in proportion: each part of a smooth solution has its own relative error.
  double imaginary_range = 5;
  /// Nor is the error below this share of the level's accuracy times the complex value's modulus.
  double share_of_modulus = 0;
  /// If not, a curve need serve its probes alone, and a value's size is its own.
  bool has_neighbours = true;
  /// The least relative error that a level may claim, from the accuracy that it was tuned for.
  std::function<double(double)> least_error = [](double accuracy) { return accuracy; };
};

/// How a spectrum is found.
struct SpectrumTraits {
  bool is_total;     ///< only B(0) is read
  bool is_over_time; ///< as a time integral along a Path, and not from the final state
  bool is_harmonic;
  bool is_massive;
  bool has_dip; ///< see `Path::has_dip`
  bool has_daughters = false;
};

ErrorPolicy spectrum_policy(const SpectrumTraits& traits, double tolerance);
ErrorPolicy splitting_rate_policy(bool has_fixed_mass);
ErrorPolicy series_policy();
ErrorPolicy antenna_policy();
ErrorPolicy pattern_policy();
/// `x` is that of the Medium.
ErrorPolicy nested_policy(Spectrum kind, double x);

/// The least relative error to state on a level of this accuracy.
double error_floor(double accuracy, double tolerance);

/// A curve's local size, to which the tolerance refers, is its largest within this factor.
inline constexpr double neighbourhood = 1.2;
/// A singlet antenna's spectrum vanishes with its angle. The tolerance refers to no less than this
/// share of what the two legs would radiate alone.
inline constexpr double least_share_of_legs = 1e-3;
/// An antenna's pattern is a sum of three terms that may cancel. The tolerance refers to no less
/// than this share of the sum of their sizes.
inline constexpr double least_share_of_terms = 0.1;
/// With a stepper other than Radau's, the grid and the quadrature may use up this share of the
/// tolerance. The stepper gets the rest.
inline constexpr double share_of_the_level = 0.5;
/// An oscillation that the discretisation doesn't resolve may come out with the opposite phase, and
/// is then off by twice its size.
inline constexpr double wrong_phase = 2;

/// A bound on the oscillations at the momentum k from those kinks and jumps whose phase k^2 s is
/// beyond `resolved`. `size` gives that of one in the transverse spectrum.
double unresolved_oscillations(Spectrum kind, const Profile& profile, double resolved, double k,
                               const std::function<double(const Profile::Break&)>& size);

} // namespace gluonscan
