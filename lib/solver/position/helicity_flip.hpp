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

} // namespace gluonscan
