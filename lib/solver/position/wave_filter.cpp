#include "solver/position/wave_filter.hpp"

#include <algorithm>
#include <utility>

namespace gluonscan {
namespace {

/// The values fall as xi^-decay.
void damp(const LogGrid& grid, double from, double to, int decay, std::span<Complex> values) {
  const size_t nodes = grid.size();
  const size_t reach = grid.interpolation_reach();
  const std::vector<double>& xi = grid.xi();
  std::vector<double> flattening(nodes, 1);
  std::vector<Complex> rough(nodes);
  for (size_t node = 0; node < nodes; ++node) {
    for (int power = 0; power < decay; ++power) {
      flattening[node] *= 1 + xi[node] / (6 * to);
    }
    rough[node] = flattening[node] * values[node];
  }
  for (size_t pass = 1; pass <= reach; ++pass) {
    Complex left = rough[pass - 1];
    for (size_t node = pass; node + pass < nodes; ++node) {
      left = std::exchange(rough[node], (2.0 * rough[node] - left - rough[node + 1]) / 4.0);
    }
  }
  for (size_t node = reach; node + reach < nodes; ++node) {
    // The radians a node that the wave has gained in this step.
    const double gain = (xi[node + 1] - xi[node]) * (1 / from - 1 / to) / 4;
    values[node] -= std::min(1.0, 8 * gain) / flattening[node] * rough[node];
  }
}

} // namespace

void damp_waves(const LogGrid& grid, const Profile& profile, double from, double to,
                std::span<Complex> g, std::span<Complex> d) {
  if (!profile.breaks().empty() && from >= profile.breaks().front().time) {
    damp(grid, from, to, 1, g);
    damp(grid, from, to, 3, d);
  }
}

} // namespace gluonscan
