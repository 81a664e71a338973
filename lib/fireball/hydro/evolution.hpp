#pragma once

#include "fireball/ensemble.hpp"
#include "fireball/hydro/matter_tables.hpp"
#include "fireball/hydro/plane.hpp"

namespace gluonscan {

/// The history, with its flow, of QCD matter that is at rest at the time t0 in fm. It starts with
/// this entropy per area and rapidity in 1/fm^2, whose lattice it keeps, and ends once nothing is
/// as hot as `coldest` in GeV. Cells that are far colder than that may hold 0.
///
/// It calls `checkpoint` about every millisecond, and throws OutOfReach if the fireball outgrows
/// the memory that an event may take.
FieldGrid evolve(const Plane& entropy, double t0, double coldest, const Checkpoint& checkpoint);

/// The temperature in GeV at the time t0, for an entropy per area and rapidity in 1/fm^2.
class InitialTemperature {
public:
  explicit InitialTemperature(double t0);
  float operator()(float entropy) const { return matter_.temperature_of_energy(energy(entropy)); }
  /// In GeV^4.
  float energy(float entropy) const { return matter_.energy_of_entropy(entropy * to_density_); }

private:
  const MatterTables& matter_ = lattice_tables();
  float to_density_;
};

} // namespace gluonscan
