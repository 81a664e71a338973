#pragma once

#include "physics/field_grid.hpp"
#include "physics/fireball.hpp"

#include <optional>

namespace gluonscan {

/// A hydro history: linear between its nodes in t, x and y, and empty outside them. The reference
/// temperature is that of its hottest node.
class FieldFireball final : public Fireball {
public:
  struct Node {
    double temperature = 0; ///< in GeV
    double time = 0;
    Place place{0, 0};
  };

  /// Without a grid of their own, the hard collisions go as T^6 at the first time.
  FieldFireball(FieldGrid history, std::optional<FieldGrid> collisions);

  double first_time() const override { return history_.times().front(); }
  double temperature(double t, Place place) const override;
  Place flow(double t, Place place) const override;
  std::vector<double> times_along(const Ray& ray, double start, double coldest) const override;
  double short_axis() const override { return short_axis_; }
  double collisions(Place place) const override;
  Mesh collision_mesh() const override;

  const Node& hottest() const { return hottest_; }
  const Node& hottest_on_edge() const { return hottest_on_edge_; }
  /// For each time, the highest temperature in GeV.
  const std::vector<double>& peaks() const { return peaks_; }
  /// Of T^3 at the first time: 0 for a round medium, whose short axis means nothing.
  double eccentricity() const { return eccentricity_; }

private:
  void find_peaks();
  void find_short_axis();

  FieldGrid history_;
  std::optional<FieldGrid> collisions_;
  Node hottest_;
  Node hottest_on_edge_;
  std::vector<double> peaks_;
  double short_axis_ = 0;
  double eccentricity_ = 0;
};

} // namespace gluonscan
