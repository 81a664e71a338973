#pragma once

#include "solver/resolution.hpp"

/// With a mass, the source of B isn't local, but that of Y = (m^2 - Laplacian) B is. These are
/// equations (M7) to (M10) of docs/masses.md, with e = exp(i xi/4s), h = e (1 + a), G = e (E + g):
///
///     dG/dxi + h/xi = e d    dd/dtau = (i xi/4s - s v) d - s [v_u G + i m^2 h]/(e xi)
///     Y = e y                dy/dtau = (i xi/4s - s v) y + 4s [v_uu G - v_u h]/(e xi) + 8s v_u d
///     N = e n                dn/dtau = (i xi/4s) n - s v G/e
///
/// a and g obey the equations of `EmissionEquations`. The first order in opacity drops every v but
/// those of the sources of y and n.
namespace gluonscan {

/// The envelopes at the end of the medium, by node.
struct MassiveState {
  std::vector<Complex> y;
  std::vector<Complex> n; ///< m^2 times the integral of N is that of Y
};

MassiveState evolve_massive(const Emission& emission, Order order, const Resolution& resolution,
                            const Discretisation& discretisation, const Request& request);

} // namespace gluonscan
