#pragma once

#include "numerics/basics.hpp"

#include <vector>

namespace gluonscan {

/// A point of the transverse plane, in fm.
struct Place {
  double x;
  double y;
};

/// The flight of a parton at the speed of light: it is at `origin` at the time 0.
struct Ray {
  Place origin;
  Place direction; ///< of length 1

  Place at(double t) const { return {origin.x + t * direction.x, origin.y + t * direction.y}; }
};

/// A medium in the transverse plane, as it evolves. Times are in fm.
class Fireball {
public:
  /// A rectilinear grid of nodes.
  struct Mesh {
    std::vector<double> xs;
    std::vector<double> ys;
  };

  struct Local {
    double temperature;
    Place flow; ///< the transverse four-velocity
  };

  Fireball() = default;
  Fireball(const Fireball&) = delete;
  Fireball& operator=(const Fireball&) = delete;
  virtual ~Fireball() = default;

  virtual double first_time() const = 0;
  /// Over the reference temperature, at a time from the first on. A place outside the medium counts
  /// as the nearest inside.
  virtual double temperature(double t, Place place) const = 0;
  /// The same with the flow there.
  virtual Local with_flow(double t, Place place) const { return {temperature(t, place), {0, 0}}; }
  /// Rising times, from `start` on, that span the part of the ray on which the temperature may
  /// reach `coldest`. Between two of them the medium along the ray is smooth and changes little.
  virtual std::vector<double> times_along(const Ray& ray, double start, double coldest) const = 0;

  /// Nodes that cover and resolve the medium at the first time.
  virtual Mesh mesh() const = 0;
  /// The density of hard collisions, in any unit, and nodes that cover and resolve it.
  virtual double collisions(Place place) const = 0;
  virtual Mesh collision_mesh() const { return mesh(); }
};

} // namespace gluonscan
