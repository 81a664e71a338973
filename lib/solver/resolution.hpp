#pragma once

#include "numerics/chirp_transform.hpp"
#include "physics/emitter.hpp"
#include "solver/refinement.hpp"

#include <span>

namespace gluonscan {

/// What `path_curve` takes in place of a level's spacing and step. Where a dense medium changes
/// fast the amplitude has waves of its own, and a large momentum feels the polynomials between the
/// ends of the steps. Both errors fall slowly, so these two must fall fast for two levels to show
/// them.
struct PathResolution {
  double spacing;
  double step;
  bool steps_end_on_rows = false; ///< as a check of the projection
};

/// One level of refinement. Space, time and quadrature are refined together.
struct Resolution {
  double accuracy;   ///< what the level typically achieves, and the least error it may claim
  double spacing;    ///< of the grid in ln(xi)
  size_t half_width; ///< of the finite differences
  size_t stages;     ///< of the Radau scheme
  double step;       ///< in ln(s), where the medium matters most
  RuleSettings rules;
  double break_phase; ///< radians of the oscillation from a kink or jump that are resolved
  PathResolution path;
};

/// From coarse to fine.
std::span<const Resolution> resolutions();

/// The hierarchy of `resolutions()`, with a way to solve at each.
Hierarchy hierarchy_of(std::function<Curve(const Resolution&, std::span<const double>)> solve,
                       ErrorPolicy policy = {});

/// Past this phase m^2 s, a mass's oscillation is too small to follow in an integral over k.
inline double usual_mass_phase(const Resolution& resolution) { return 4 * resolution.break_phase; }

/// The quadrature rules of a level, for a medium with or without breaks.
const ChirpRules& chirp_rules(const Resolution& resolution, const Profile& profile);

/// What will be read from a solution.
struct Readout {
  double largest_k = -1;        ///< of the transforms, or negative when there are none
  double earliest_time = 0;     ///< of the rates, or 0 when only the final state is read
  double first_node = infinity; ///< the grid starts at this xi, or below
  /// The radians of a mass's phase m^2 s that the steps follow, if more than usual.
  double mass_phase = 0;
};

/// Whether all the momenta are infinite, so that only B(0) is read.
bool has_no_bound(std::span<const double> momenta);
/// The largest finite momentum that a curve must serve, as `Readout::largest_k`.
double largest_read(std::span<const double> momenta);

/// The finest of the formation, screening, mass and broadening scales, as a xi of at most
/// `largest`.
double finest_scale(const Emission& emission, double largest);

struct GridRange {
  double least;
  double largest;
};

/// The xi that a grid must span, for steps from the time `first` to the time `end`.
GridRange grid_range(const Resolution& resolution, const ChirpRules& rules, const Readout& readout,
                     double finest, double first, double end);

/// Where a medium needs nodes and steps.
struct Discretisation {
  LogGrid grid;
  std::vector<double> times;
  std::vector<size_t> stages; ///< that suffice for each step: fewer where breaks lie close together
  double smallest_xi;         ///< the scale of the finest structure in the solution
};

Discretisation discretise(const Emission& emission, const Resolution& resolution,
                          const Readout& readout);

} // namespace gluonscan
