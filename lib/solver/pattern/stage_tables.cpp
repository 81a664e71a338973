#include "solver/pattern/stage_tables.hpp"

#include "solver/collision_cache.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// The integral of v from a time to the medium's end, at every node, on its way back in time.
class RemainingDepth {
public:
  RemainingDepth(const Medium& medium, CollisionCache& shapes, size_t nodes)
      : value(nodes), log_slope(nodes), medium_(medium), shapes_(shapes),
        time_(medium.profile.end()) {}

  /// No break may lie in between. Two stages are so close that few points suffice.
  void go_back_to(double time) {
    const Quadrature& gauss = gauss_legendre(3);
    for (size_t i = 0; i < gauss.nodes.size() && time < time_; ++i) {
      const Medium::Local local = medium_.at(std::lerp(time, time_, gauss.nodes[i]));
      const double weight = (time_ - time) * gauss.weights[i] * local.strength;
      const std::vector<Collision>& shapes = shapes_.at(local.screening2);
      for (size_t node = 0; node < shapes.size(); ++node) {
        value[node] += weight * shapes[node].value;
        log_slope[node] += 2 * weight * shapes[node].log_slope;
      }
    }
    time_ = time;
  }

  std::vector<double> value;
  std::vector<double> log_slope; ///< r times its derivative in r

private:
  const Medium& medium_;
  CollisionCache& shapes_;
  double time_;
};

/// P is taken for 0 beyond this depth, before it underflows.
constexpr double deepest_broadening = 200;

} // namespace

StageTables::StageTables(const Medium& medium, Order order, const PatternGrid& grid,
                         const RadialMesh& mesh, const Request& request)
    : per_step_(grid.level().stages * mesh.size()), entries_(grid.steps() * per_step_) {
  const RadauScheme& scheme = radau_scheme(grid.level().stages);
  std::vector<double> xi;
  std::vector<double> window;
  for (const double r : mesh.r()) {
    xi.push_back(r * r);
    window.push_back(grid.window(r));
  }
  const Emission gluon{medium};
  CollisionCache shapes(gluon, xi);
  RemainingDepth depth(medium, shapes, mesh.size());
  const double higher_orders = order == Order::all ? 1 : 0;
  for (size_t step = grid.steps(); step-- > 0;) {
    request.checkpoint();
    const double start = grid.times()[step];
    const double end = grid.times()[step + 1];
    for (size_t stage = scheme.stages; stage-- > 0;) {
      const double s = std::lerp(start, end, scheme.nodes[stage]);
      depth.go_back_to(s);
      const std::vector<double> curvature = mesh.weighted_slope(depth.log_slope);
      const Medium::Local local = medium.at(s);
      const std::vector<Collision>& shape = shapes.at(local.screening2);
      for (size_t node = 0; node < mesh.size(); ++node) {
        const double exponent = higher_orders * depth.value[node];
        const double weight = (end - start) * scheme.weights[stage] * window[node] *
                              (exponent < deepest_broadening ? std::exp(-exponent) : 0);
        const double slope = node > 0 ? depth.log_slope[node] / mesh.r()[node] : 0;
        const double mass = mesh.mass()[node];
        entries_[step * per_step_ + stage * mesh.size() + node] = {
            higher_orders * local.strength * shape[node].value,
            weight * (higher_orders * mass * square(slope) - curvature[node]),
            -weight * mass * slope};
      }
    }
    depth.go_back_to(start);
  }
}

} // namespace gluonscan
