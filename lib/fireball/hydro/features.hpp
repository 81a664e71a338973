#pragma once

#include "fireball/hydro/collider.hpp"
#include "numerics/packing.hpp"

/// Numbers that an initial state gives at once, and that nearly fix the suppression which its hydro
/// would give (docs/hydro.md). They only lower the noise: no choice of them can bias a mean.
namespace gluonscan {

inline constexpr int lowest_harmonic = 2;
inline constexpr int highest_harmonic = 4;
/// A value for each n.
using ByHarmonic = std::array<Complex, highest_harmonic - lowest_harmonic + 1>;

/// About a density's centre of gravity, with z = x + iy.
struct Shape {
  double total = 0;
  Complex centre = 0;
  double radius2 = 0;          ///< <|z|^2>
  ByHarmonic eccentricities{}; ///< -<z^n>/<|z|^n>
};

Shape shape_of(const Plane& density);

struct Features {
  std::vector<double> of_suppression; ///< for R_AA
  /// For each n, those for the product of the hard and the soft flow. The first is |V_n|^2.
  std::array<std::vector<double>, ByHarmonic().size()> of_flow;
  GLUONSCAN_PACKS(of_suppression, of_flow)

  /// Those for R_AA if `harmonic` is 0.
  const std::vector<double>& of(int harmonic) const {
    return harmonic == 0 ? of_suppression
                         : of_flow.at(static_cast<size_t>(harmonic - lowest_harmonic));
  }
  void add(double weight, const Features& other);
};

struct DescribedState {
  ByHarmonic soft_flow; ///< V_n: the eccentricities of T^3
  Features features;
  GLUONSCAN_PACKS(soft_flow, features)
};

/// `entropy` is the state's, in any fixed unit. `temperature` is that at the first time, and
/// `coldest` the one at which the medium ends, in GeV.
DescribedState describe_state(const InitialState& state, double entropy, const Plane& temperature,
                              double coldest);

} // namespace gluonscan
