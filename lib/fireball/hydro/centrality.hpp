#pragma once

#include "fireball/ensemble.hpp"
#include "fireball/hydro/collider.hpp"

namespace gluonscan {

/// Shares of the events with a collision, counted from the highest entropy: 0 <= from < to <= 1.
struct CentralityClass {
  double from;
  double to;
};

/// Draws the initial states of a class, in independent batches. Each batch covers all impact
/// parameters, with one state in each of many rings, and finds its own percentiles of the entropy.
/// The rings are narrow where the class lies, and a state's weight is its ring's area.
class ClassSampler {
public:
  static constexpr size_t states_per_batch = 1536;

  struct Member {
    size_t id;     ///< `states_per_batch` times its batch, plus its ring
    double weight; ///< its share of the class's events. Those of a batch add up to 1
    double impact;
    InitialState state;
    Plane thickness; ///< sqrt(T_A T_B), on a coarse lattice
  };

  ClassSampler(const CollisionModel& model, CentralityClass centrality, std::uint64_t seed);

  /// The states of a batch that belong to the class.
  std::vector<Member> members(size_t batch, const Checkpoint& checkpoint) const;

  InitialState state(size_t id) const { return collider_.collide(key(id), impact(id)); }
  std::vector<Place> collision_points(size_t id) const {
    return collider_.collision_points(key(id), impact(id));
  }
  /// In (0, 1), and independent of the state.
  double spare_random_number(size_t id) const;
  const Collider& collider() const { return collider_; }

private:
  std::uint64_t key(size_t id) const;
  double impact(size_t id) const;

  Collider collider_;
  CentralityClass centrality_;
  std::uint64_t seed_;
  std::vector<double> edges_; ///< of the rings, as squared impact parameters
};

} // namespace gluonscan
