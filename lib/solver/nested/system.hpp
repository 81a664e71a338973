#pragma once

#include "solver/nested/grid.hpp"
#include "solver/resolution.hpp"

namespace gluonscan {

/// The equations for g and f of arXiv:2002.01517, (3.26) to (3.29), in a static medium at one
/// resolution. The F of its (3.33) is f with another start.
///
/// For HTL g jumps at p = l, and f inherits the jump. So both are held as their integrals against
/// the polynomials of the grid, and evolve with the transposed matrices. The phase exp(-i p^2 (s -
/// t)) is part of f here, which makes its equation the same at all times.
class NestedSystem {
public:
  struct Timing {
    size_t scattering_times; ///< at most `max_scattering_times`
    size_t steps;            ///< of f, all equal
  };

  static constexpr size_t max_scattering_times = 2 * max_gauss_points;

  NestedSystem(const Medium& medium, MomentumGrid grid, Timing timing, const Request& request);

  /// The spectrum is the real part.
  std::vector<Complex> solve(Spectrum kind, std::span<const double> momenta) const;

  /// The share of the wave exp(-i k^2) that the steps of f damp or put out of phase.
  double lost_wave(double k) const;

private:
  RealMatrix evolve_g(Spectrum kind, std::span<const double> momenta) const;
  std::vector<Complex> evolve_f(const RealMatrix& g) const;

  const Request& request_;
  MomentumGrid grid_;
  CollisionMatrices collisions_;
  size_t f_steps_;
  /// For each scattering time s, from 1 down to 0, the steps that take g from s to 1.
  std::vector<size_t> g_steps_;
  /// The weight of each scattering time (rows) at each stage of each step of f (columns).
  RealMatrix time_weights_;
  RealMatrix g_propagator_;
  ComplexMatrix f_propagator_;
};

} // namespace gluonscan
