#pragma once

#include "fireball/field_grid.hpp"
#include "fireball/fireball.hpp"

#include <optional>

namespace gluonscan {

/// A grid's first slice: linear between its nodes, and 0 outside them.
double at_first_time(const FieldGrid& grid, Place place);
Fireball::Mesh mesh_of(const FieldGrid& grid);

/// A hydro history: linear between its nodes in t, x and y, and empty outside them.
class FieldFireball final : public Fireball {
public:
  struct Node {
    double temperature = 0; ///< in GeV
    double time = 0;
    Place place{0, 0};
  };

  /// The reference temperature is in GeV. Without one, it is that of the hottest node.
  explicit FieldFireball(FieldGrid history, std::optional<double> reference = {});

  double first_time() const override { return history_.times().front(); }
  double temperature(double t, Place place) const override;
  Local with_flow(double t, Place place) const override;
  std::vector<double> times_along(const Ray& ray, double start, double coldest) const override;
  Mesh mesh() const override { return mesh_of(history_); }
  /// They go as T^6 at the first time.
  double collisions(Place place) const override;

  const Node& hottest() const { return hottest_; }
  const Node& hottest_on_edge() const { return hottest_on_edge_; }
  /// For each time, the highest temperature in GeV.
  const std::vector<double>& peaks() const { return peaks_; }

private:
  void find_peaks();

  FieldGrid history_;
  Node hottest_;
  Node hottest_on_edge_;
  std::vector<double> peaks_;
  double reference_;
};

} // namespace gluonscan
