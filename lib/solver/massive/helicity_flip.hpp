#pragma once

#include "solver/position/evolution.hpp"
#include "solver/resolution.hpp"

/// A heavy quark may flip its helicity in a splitting. The amplitude for that is a scalar,
/// f = exp(i xi/4s) (E/2 + b), of which E/2 is the massless vacuum's. In docs/masses.md, b obeys
///
///     db/dtau = 4is b_uu/xi - 2 b_u - b - s (v + i m^2)(E/2 + b)        (M4)
namespace gluonscan {

/// The finite differences of a function that tends to a constant left of the grid.
void scalar_stencil(const LogGrid& grid, size_t node, Stencil& weights);

/// For `Readout::first_node`, if the rate is read from the time `earliest` on. It is infinite
/// without a flip.
double first_node_for_flip(const Emission& emission, const Resolution& resolution, double earliest);

/// As `evolve`, for b. `equations` are those of the other amplitude, with the same medium and grid.
void evolve_flip(EmissionEquations& equations, std::span<const double> times,
                 std::span<const size_t> stages, const Request& request,
                 const AmplitudeReader& reader);

/// Turns b at one time into the flip's term of the rate (M3): `Emitter::helicity_flip` times the
/// integral of v f K0(m r) dxi.
class FlipReader {
public:
  FlipReader(const Emission& emission, const Resolution& resolution,
             const Discretisation& discretisation)
      : emission_(emission), rules_(chirp_rules(resolution, emission.profile())),
        discretisation_(discretisation) {}

  Complex operator()(double s, std::vector<Complex> b);

private:
  const Emission& emission_;
  const ChirpRules& rules_;
  const Discretisation& discretisation_;
  std::vector<double> weights_; ///< v K0(m r), at unit strength
  double weighed_at_ = -1;      ///< their squared screening mass
};

} // namespace gluonscan
