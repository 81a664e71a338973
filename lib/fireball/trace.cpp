#include "fireball/trace.hpp"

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

} // namespace gluonscan
