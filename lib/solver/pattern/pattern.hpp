#pragma once

#include "solver/pattern/pattern_grid.hpp"
#include "solver/refinement.hpp"

#include <map>
#include <string>

/// Where the two legs of an antenna radiate. The equations (P1) to (P6) are those of
/// docs/pattern.md.
namespace gluonscan {

/// The Casimir factors of an antenna.
struct LegColours {
  double first;
  double second;
  double parent;
};

struct PatternPoint {
  double k;       ///< the gluon's momentum, from the first leg
  double azimuth; ///< from the direction of the second leg
  double opening; ///< K, the momentum of a gluon that moves with the second leg
};

struct Pattern {
  std::vector<Estimate> values;
  /// The points that have no value, each with its cause.
  std::map<size_t, std::string> refusals;
};

/// C1 R(k) + C2 R(kappa) + (C_parent - C1 - C2) J, equation (P1). One solve serves all the points
/// that have the same opening and similar momenta. The gluon is soft and massless.
Pattern antenna_pattern(const Medium& medium, Order order, LegColours colours,
                        std::span<const PatternPoint> points, const Request& request);

/// The same at one level, for points off the legs that have the same opening.
std::vector<Reading> pattern_readings(const Medium& medium, Order order, LegColours colours,
                                      const PatternLevel& level,
                                      std::span<const PatternPoint> points, const Request& request);

} // namespace gluonscan
