#pragma once

#include "fireball/field_fireball.hpp"

namespace gluonscan {

/// Another fireball's medium, with the hard collisions of a table.
class GivenCollisions final : public Fireball {
public:
  GivenCollisions(std::shared_ptr<const Fireball> medium, FieldGrid density)
      : medium_(std::move(medium)), density_(std::move(density)) {}

  double first_time() const override { return medium_->first_time(); }
  double temperature(double t, Place place) const override {
    return medium_->temperature(t, place);
  }
  Local with_flow(double t, Place place) const override { return medium_->with_flow(t, place); }
  std::vector<double> times_along(const Ray& ray, double start, double coldest) const override {
    return medium_->times_along(ray, start, coldest);
  }
  Mesh mesh() const override { return medium_->mesh(); }
  double collisions(Place place) const override { return at_first_time(density_, place); }
  Mesh collision_mesh() const override { return mesh_of(density_); }

private:
  std::shared_ptr<const Fireball> medium_;
  FieldGrid density_;
};

} // namespace gluonscan
