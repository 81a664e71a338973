#include "solver/error_policy.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// Successive levels differ by about this factor in accuracy.
constexpr double one_level = 10;
/// Two levels may agree by accident, so no error is below this share of the tolerance, unless that
/// is more than so many times the level's accuracy. It lies just below a tenth, for rounding.
constexpr double floor_per_tolerance = 0.099;
constexpr double floor_per_accuracy = 100;

/// On coarser levels than this, two massive final states may share an error of 3e-3.
constexpr size_t least_massive_level = 3;
/// A medium with a dip scatters its own earlier wave. Below this share of the result, each level
/// sees only a little more of that, and so gains no more than the second number.
constexpr double size_of_rescattered_waves = 1e-5;
constexpr double gain_on_rescattered_waves = 2;
/// Far out in the tail of two daughters, successive levels may miss the same wave of noisy rows.
/// So their error is no less than this share of the tolerance.
constexpr double floor_with_daughters = 0.5;
/// The harmonic rate grows with the dipole, so the terms of a path's transforms are far larger than
/// their sum. This is how much fine levels then scatter in a thin medium.
constexpr double rounding_of_a_harmonic_path = 1e-9;

/// The antenna's waves converge slowly: past the level of this accuracy, its error falls only as
/// this power of a level's.
constexpr double antenna_slows_at = 1e-5;
constexpr double antenna_convergence = 0.75;
/// As in the table of levels, so that a tolerance of a power of ten can stop there.
constexpr double just_below = 0.9;
/// Their size over a level's accuracy and the complex value. With a third of this, two levels still
/// agree by accident on 3 in 10,000 values of `ho`.
constexpr double size_of_antenna_waves = 0.3;

/// The levels of the nested method are costly, and seldom miss their accuracy.
constexpr double nested_margin = 3;
/// From this x on, the rate is much narrower than the spacing of the nested method's nodes.
constexpr double narrow_rate = 3e3;

} // namespace

ErrorPolicy spectrum_policy(const SpectrumTraits& traits, double tolerance) {
  ErrorPolicy policy;
  // The transforms have zeros and oscillations, which B(0) hasn't. A path's levels have finer
  // grids, and leave the room for that themselves.
  if (!traits.is_total && !traits.is_over_time) {
    policy.margin *= one_level;
    policy.least_level = traits.is_massive ? least_massive_level : policy.least_level;
  }
  // The harmonic rate grows without bound. A path has room for that too, if the amplitude is the
  // massless Gaussian.
  if (traits.is_harmonic && (traits.is_massive || !traits.is_over_time)) {
    policy.margin *= one_level;
  }
  if (traits.is_over_time && !traits.is_total) {
    // Two daughters feel the waves that the rows leave in h far more than a soft gluon does.
    policy.margin *= traits.has_daughters ? one_level : 1;
    if (traits.has_daughters) {
      policy.least_error = [tolerance](double accuracy) {
        return std::max(accuracy, floor_with_daughters * tolerance);
      };
    }
    if (traits.has_dip && tolerance < size_of_rescattered_waves) {
      policy.largest_gain = gain_on_rescattered_waves;
    }
    policy.rounding = traits.is_harmonic ? rounding_of_a_harmonic_path : policy.rounding;
  }
  return policy;
}

/// A heavy quark's oscillation is read between the ends of the steps, where they are less exact.
ErrorPolicy splitting_rate_policy(bool has_fixed_mass) {
  ErrorPolicy policy;
  policy.margin *= has_fixed_mass ? one_level : 1;
  return policy;
}

/// The levels were tuned for all orders together, which are smoother than each alone.
ErrorPolicy series_policy() {
  ErrorPolicy policy;
  policy.margin *= one_level;
  policy.least_level += 1;
  return policy;
}

/// The error of J is a wave of any phase, and so is as large in the real part as in the imaginary
/// one. That holds even where the imaginary part is far the larger, as for `ho` in a thin medium.
ErrorPolicy antenna_policy() {
  const auto least_error = [](double accuracy) {
    const double slower = std::pow(accuracy / antenna_slows_at, antenna_convergence);
    return std::max(accuracy, just_below * antenna_slows_at * slower);
  };
  return {.imaginary_range = infinity,
          .share_of_modulus = size_of_antenna_waves,
          .has_neighbours = false,
          .least_error = least_error};
}

/// A point of the plane has no neighbours along one axis. `least_share_of_terms` takes their place.
ErrorPolicy pattern_policy() { return {.has_neighbours = false}; }

/// A narrow rate doesn't see the small jumps between panels. They add up in the integral over k, by
/// an amount that needn't fall from one level to the next.
ErrorPolicy nested_policy(Spectrum kind, double x) {
  const double jumps = kind == Spectrum::integrated ? std::max(1.0, std::sqrt(x / narrow_rate)) : 1;
  return {.margin = nested_margin,
          .least_error = [=](double accuracy) { return accuracy * jumps; }};
}

double error_floor(double accuracy, double tolerance) {
  return std::clamp(floor_per_tolerance * tolerance, accuracy, floor_per_accuracy * accuracy);
}

double unresolved_oscillations(Spectrum kind, const Profile& profile, double resolved, double k,
                               const std::function<double(const Profile::Break&)>& size) {
  double sum_of_squares = 0;
  for (const Profile::Break& change : profile.breaks()) {
    if (std::isfinite(k) && k * k * change.time > resolved) {
      sum_of_squares += square(size(change) / (kind == Spectrum::transverse ? 1 : 2 * change.time));
    }
  }
  return wrong_phase * std::sqrt(sum_of_squares);
}

} // namespace gluonscan
