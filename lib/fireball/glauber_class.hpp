#pragma once

#include "fireball/ensemble.hpp"
#include "fireball/glauber.hpp"

namespace gluonscan {

struct GlauberModel {
  Nucleus nucleus;
  double cross_section; ///< of two nucleons, in fm^2
  double t0;            ///< in fm
  /// The reference temperature in GeV, if the medium is to follow the equation of state.
  std::optional<double> lattice_reference;
};

/// The ensemble of the impact parameters between two centralities, which are shares of the
/// inelastic cross-section. Each counts with its number of hard collisions, and has its
/// eccentricity as its soft flow. The sample is a quadrature, and its standard error bounds the
/// quadrature's.
std::shared_ptr<const Ensemble> glauber_class(const GlauberModel& model, double from, double to);

} // namespace gluonscan
