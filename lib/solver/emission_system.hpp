#pragma once

#include "numerics/stage_solvers.hpp"
#include "solver/resolution.hpp"

namespace gluonscan {

/// The width w of a Gaussian amplitude, 1 + a = exp(-w xi), from a at the first node.
inline Complex gaussian_width(const LogGrid& grid, Complex a) {
  return -2.0 * std::atanh(a / (2.0 + a)) / grid.xi()[0];
}

/// The forward system in position space (docs/method.md), with the vacuum wave e = exp(i xi/4s)
/// divided out, so that all three unknowns are smooth in u = ln(xi) and in tau = ln(s):
///
///     h = e (1 + a)    da/dtau = 4is (a_uu - a_u)/xi - 2 a_u - s (v + i m^2)(1 + a)
///     G = e (E + g)    dg/dtau = (i xi/4s - s v) g - s v E + a - 4is a_u/xi
///     dB/dxi = e d     dd/dtau = (i xi/4s - s v) d - s (E + g) dv/dxi
///
/// E = exp(z) E1(z) at z = -i xi/4s is the vacuum's G. The first order in opacity drops every v
/// but dv/dxi. The state holds a, g and d, one after the other. With the harmonic rate and no
/// masses, 1 + a is a Gaussian in r, and only its width is stepped.
class EmissionSystem {
public:
  /// With `amplitude_only`, g and d stay zero.
  EmissionSystem(const Medium& medium, Order order, const LogGrid& grid, size_t stages,
                 bool amplitude_only);

  /// The state at an early time s, to first order in opacity.
  std::vector<Complex> initial_state(double s);
  void step(double from, double to, std::span<Complex> state);

  /// a at a stage of the last step, and the time of that stage.
  std::vector<Complex> amplitudes(size_t stage) const;
  double stage_time(size_t stage) const { return stage_times_[stage]; }

private:
  Complex amplitude(size_t stage, size_t node) const {
    return amplitude_[node * scheme_.stages + stage];
  }
  void evaluate_medium(size_t stage);
  void solve_amplitude(double step, std::span<const Complex> a);
  void solve_gaussian(double step, Complex start);
  void solve_broadening(double step, std::span<Complex> g, std::span<Complex> d);
  void damp_waves(double from, double to, int decay, std::span<Complex> values) const;
  /// a - 4is a_u/xi, the source of g.
  Complex current(size_t stage, size_t node) const;
  /// The v that attenuates.
  double absorption(size_t stage, size_t node) const {
    return order_ == Order::all ? collisions_[stage * nodes_ + node].value : 0;
  }

  const Medium& medium_;
  Order order_;
  const LogGrid& grid_;
  const RadauScheme& scheme_;
  bool amplitude_only_;
  bool amplitude_evolves_;
  bool is_gaussian_;
  size_t nodes_;
  size_t padded_nodes_;
  size_t width_;

  std::vector<double> kinetic_;   ///< stencils of 4 (a_uu - a_u)/xi
  std::vector<double> advection_; ///< of 2 a_u
  std::vector<double> gradient_;  ///< of 4 a_u/xi

  std::vector<double> stage_times_;
  std::vector<Medium::Local> locals_;
  std::vector<Complex> widths_;       ///< of a Gaussian amplitude
  std::vector<Collision> collisions_; ///< by stage, then node
  std::vector<Collision> shapes_;     ///< at unit strength, for `shapes_screening2_`
  double shapes_screening2_ = -1;

  BandedMatrix matrix_;
  SplitArray amplitude_; ///< by node, then stage
  SplitArray shift_;     ///< these by stage, then node
  SplitArray vacuum_;
  SplitArray unknowns_;
};

} // namespace gluonscan
