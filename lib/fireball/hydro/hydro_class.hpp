#pragma once

#include "fireball/collision_class.hpp"
#include "fireball/hydro/centrality.hpp"
#include "fireball/hydro/features.hpp"

namespace gluonscan {

/// What fixes the events of a class, apart from the size of their cells.
struct HydroModel {
  CollisionModel collisions;
  CentralityClass centrality;
  double normalisation; ///< n of dN_ch/deta = n Integral d^2x sqrt(T_A T_B)
  double t0;            ///< in fm
  double coldest;       ///< T_end in GeV
  std::uint64_t seed;
};

/// What one batch of initial states tells of its class.
struct StateBatch {
  struct Pick {
    size_t id;
    double share; ///< of the batch's hard collisions that it stands for
    DescribedState state;
    GLUONSCAN_PACKS(id, share, state)
  };

  double collisions = 0; ///< the mean number in an event
  Features means;        ///< with each event weighted by its number
  std::vector<Pick> picks;
  GLUONSCAN_PACKS(collisions, means, picks)
};

/// The events of a centrality class: TRENTo's initial states, and their ideal hydrodynamics.
class HydroClass {
public:
  /// With this many, the hydro of a batch's events costs about as much as its states.
  static constexpr size_t picks_per_batch = 4;

  explicit HydroClass(const HydroModel& model);

  StateBatch batch(size_t index, const Checkpoint& checkpoint) const;
  /// Over the first batches.
  ClassMeans means(size_t batches, const Checkpoint& checkpoint) const;

  /// Of an event that a batch has picked, on cells of this size in fm.
  FieldGrid history(size_t id, double cell, const Checkpoint& checkpoint) const;
  std::vector<Place> collision_points(size_t id) const { return sampler_.collision_points(id); }

private:
  float to_entropy() const;

  HydroModel model_;
  ClassSampler sampler_;
};

} // namespace gluonscan
