#pragma once

#include "fireball/fireball.hpp"

namespace gluonscan {

/// Maps the unit square onto the transverse plane, with a density that is the square root of that
/// of the hard collisions. That seeks out the surface, from which the partons of a small R_AA come,
/// and cuts the error there by more than half. The map is continuous, which lets evenly spread
/// points keep their advantage.
class HardCollisions {
public:
  struct Sample {
    Place place;
    /// The true density over that of the map. Its mean is near 1.
    double weight;
  };

  /// The fireball must outlive this. Throws OutOfReach if it has no hard collisions.
  explicit HardCollisions(const Fireball& fireball);

  Sample operator()(double u, double v) const;

private:
  const Fireball& fireball_;
  Fireball::Mesh mesh_;
  double normalisation_ = 1;
  std::vector<double> densities_;  ///< of the map, by x and then y
  std::vector<double> in_columns_; ///< their integrals up to each y
  std::vector<double> in_plane_;   ///< the integrals of whole columns up to each x
};

} // namespace gluonscan
