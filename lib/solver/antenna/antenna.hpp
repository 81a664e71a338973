#pragma once

#include "solver/resolution.hpp"

/// The soft gluons of two legs that start from one point. The equations (A1) to (A10) are those of
/// docs/antenna.md.
namespace gluonscan {

/// The Casimir factors of an antenna.
struct AntennaColours {
  double legs;   ///< C1 + C2
  double parent; ///< of the two together
};

/// legs R + (parent - legs) J, equation (A1), at each u^2 = 2 omega L theta^2 of `openings`. One
/// solve serves them all. The gluon is soft and massless. It takes Radau steps only.
std::vector<Estimate> antenna_spectrum(const Medium& medium, Order order, AntennaColours colours,
                                       std::span<const double> openings, const Request& request);

/// The same at one resolution. The curve serves `openings` alone.
Curve antenna_curve(const Medium& medium, Order order, AntennaColours colours,
                    const Resolution& resolution, std::span<const double> openings,
                    const Request& request);

} // namespace gluonscan
