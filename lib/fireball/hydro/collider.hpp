#pragma once

#include "fireball/glauber.hpp"
#include "fireball/hydro/plane.hpp"

#include <array>
#include <cstdint>

/// The initial states of TRENTo with p = 0 (Moreland, Bernhard and Bass, arXiv:1412.4708).
namespace gluonscan {

struct CollisionModel {
  Nucleus nucleus;      ///< both of them
  double cross_section; ///< of two nucleons, in fm^2
  double nucleon_width; ///< w in fm: a nucleon's thickness is a Gaussian with this deviation
  double fluctuation;   ///< the shape k of the gamma distribution of a participant's weight
};

struct Participant {
  Place place;
  double weight;  ///< its mean is 1
  int collisions; ///< with nucleons of the other nucleus
};

/// The participants of each nucleus. There are none if the nuclei missed each other.
struct InitialState {
  std::array<std::vector<Participant>, 2> nuclei;
  size_t collisions = 0;

  size_t participants() const { return nuclei[0].size() + nuclei[1].size(); }
};

/// Draws collisions. A draw's random numbers follow from its `key` and the nucleon's number, and
/// pass through inverse distribution functions, so a small change of the model changes it little.
class Collider {
public:
  explicit Collider(const CollisionModel& model);

  /// The nuclei lie at x = -impact/2 and +impact/2.
  InitialState collide(std::uint64_t key, double impact) const;
  /// The midpoints of that draw's pairs of colliding nucleons.
  std::vector<Place> collision_points(std::uint64_t key, double impact) const;
  /// sqrt(T_A T_B) in 1/fm^2, where T_A is the thickness of a nucleus's participants.
  Plane reduced_thickness(const InitialState& state, double cell) const;

  const CollisionModel& model() const { return model_; }
  const NuclearOverlap& optical() const { return optical_; }

private:
  struct Nucleons;

  Nucleons draw_nucleus(std::uint64_t key, size_t side, double impact) const;

  CollisionModel model_;
  NuclearOverlap optical_;
  // Equally likely values of each random quantity
  std::vector<float> radii_;   ///< a nucleon's distance from its nucleus's axis
  std::vector<float> weights_; ///< a participant's
  std::vector<float> reaches_; ///< the squared distance within which a pair collides
  float longest_reach_;        ///< a distance beyond all of those
};

} // namespace gluonscan
