#include "fireball/trace.hpp"

#include "numerics/polynomial.hpp"

#include <algorithm>

namespace gluonscan {

Profile Trace::profile(double reference_temperature) const {
  const bool flows_matter = std::ranges::any_of(rows, [](const Row& row) { return row.flow != 1; });
  std::vector<double> times;
  std::vector<double> weights;
  std::vector<double> flows;
  for (const Row& row : rows) {
    times.push_back(row.time / length());
    weights.push_back(row.temperature / reference_temperature);
    if (flows_matter) {
      flows.push_back(row.flow);
    }
  }
  return Profile::table(std::move(times), std::move(weights), std::move(flows));
}

std::vector<std::pair<Trace::Row, double>> Trace::quadrature() const {
  const Quadrature& rule = gauss_legendre(2);
  std::vector<std::pair<Row, double>> points;
  for (size_t i = 1; i < rows.size(); ++i) {
    const Row& from = rows[i - 1];
    const Row& to = rows[i];
    for (size_t j = 0; j < rule.nodes.size(); ++j) {
      const double share = rule.nodes[j];
      const Row point{std::lerp(from.time, to.time, share),
                      std::lerp(from.temperature, to.temperature, share),
                      std::lerp(from.flow, to.flow, share)};
      if (to.time > from.time && point.temperature > 0) {
        points.emplace_back(point, rule.weights[j] * (to.time - from.time));
      }
    }
  }
  return points;
}

} // namespace gluonscan
