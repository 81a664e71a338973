#include "fireball/readers/cold_cells.hpp"

#include <algorithm>
#include <cmath>

namespace gluonscan {
namespace {

using std::size_t;

// In GeV.
constexpr double largest_noise = 1e-4;
constexpr double far_too_cold = 0.1; ///< Hydro codes freeze out above this.
constexpr float below_crossover = 0.15F;

/// Of the cells above 0. Without any, the coldest is infinite.
std::pair<float, float> coldest_and_hottest(std::span<const float> cells) {
  std::pair<float, float> found{INFINITY, 0};
  for (const float cell : cells) {
    if (cell > 0) {
      found = {std::min(found.first, cell), std::max(found.second, cell)};
    }
  }
  return found;
}

/// In tau, x and y. Neighbours that hold NaN don't count.
float hottest_neighbour(const FieldGrid& grid, size_t index) {
  const auto cells = grid.temperatures();
  float hottest = 0;
  size_t stride = 1;
  for (const size_t size : {grid.ys().size(), grid.xs().size(), grid.times().size()}) {
    const size_t at = index / stride % size;
    hottest = std::fmax(hottest, at > 0 ? cells[index - stride] : 0);
    hottest = std::fmax(hottest, at + 1 < size ? cells[index + stride] : 0);
    stride *= size;
  }
  return hottest;
}

/// Down, so that a cut at 0.155 GeV isn't found just above it.
double in_whole_MeV(double temperature) { return std::floor(1000 * temperature) / 1000; }

} // namespace

std::optional<double> without_noise(double temperature) {
  return temperature < -largest_noise ? std::nullopt
                                      : std::optional(temperature < 0 ? 0 : temperature);
}

std::optional<std::array<float, 2>> cell_flow(double x, double y, bool is_velocity,
                                              double temperature) {
  const double gamma = is_velocity ? 1 / std::sqrt(1 - x * x - y * y) : 1;
  const std::array flow{static_cast<float>(gamma * x), static_cast<float>(gamma * y)};
  if (std::isfinite(flow[0]) && std::isfinite(flow[1])) {
    return flow;
  }
  return temperature >= far_too_cold ? std::nullopt : std::optional(std::array<float, 2>{});
}

double clear_blank_cells(FieldGrid::Draft& draft, const std::function<void(size_t)>& refuse) {
  const auto cells = draft.grid().temperatures();
  // Where NaN masks all cells below a cut, its neighbours are above that cut, but not by far.
  const float coldest = coldest_and_hottest(cells).first;
  const bool is_mask = 2 * coldest > below_crossover;
  float warmest = 0;
  for (size_t i = 0; i < cells.size(); ++i) {
    if (std::isnan(cells[i])) {
      warmest = std::max(warmest, hottest_neighbour(draft.grid(), i));
      if (warmest > std::max(below_crossover, 2 * coldest)) {
        refuse(i);
      }
      draft.set(i, 0);
    }
  }
  return in_whole_MeV(is_mask ? std::min(warmest, coldest) : warmest);
}

/// A cut shows in that frame after frame falls to one temperature and then jumps to 0. A medium
/// that has a sharp edge of its own cools there, or is uniform.
double cut_temperature(const FieldGrid& grid) {
  constexpr float nearly_equal = 1.1F; // A coarse grid may have no cell closer to the cut.
  const float coldest = coldest_and_hottest(grid.temperatures()).first;
  const size_t size = grid.xs().size() * grid.ys().size();
  size_t with_zeros = 0;
  size_t at_cut = 0;
  bool has_slope = false;
  for (size_t time = 0; time < grid.times().size(); ++time) {
    const auto frame = grid.temperatures().subspan(time * size, size);
    const auto [low, high] = coldest_and_hottest(frame);
    if (high > 0 && std::ranges::find(frame, 0.0F) != frame.end()) {
      ++with_zeros;
      at_cut += low < nearly_equal * coldest ? 1 : 0;
      has_slope = has_slope || high > nearly_equal * low;
    }
  }
  return has_slope && 2 * at_cut >= with_zeros ? in_whole_MeV(coldest) : 0;
}

} // namespace gluonscan
