#pragma once

#include "fireball/fireball.hpp"

namespace gluonscan {

/// Maps the unit square onto the transverse plane so that equal areas hold equally many hard
/// collisions. The map is continuous, which lets evenly spread points keep their advantage.
class HardCollisions {
public:
  struct Sample {
    Place place;
    /// The map follows the density as it is between the mesh's nodes if linear. This is the true
    /// density over that one, and is near 1.
    double weight;
  };

  /// The fireball must outlive this. Throws OutOfReach if it has no hard collisions.
  explicit HardCollisions(const Fireball& fireball);

  Sample operator()(double u, double v) const;

private:
  const Fireball& fireball_;
  Fireball::Mesh mesh_;
  std::vector<double> densities_;  ///< by x, then y
  std::vector<double> in_columns_; ///< their integrals up to each y
  std::vector<double> in_plane_;   ///< the integrals of whole columns up to each x
};

} // namespace gluonscan
