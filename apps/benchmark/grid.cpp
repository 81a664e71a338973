#include "gluonscan/grid.hpp"
#include "measure.hpp"
#include "parts.hpp"
#include "scan/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>

namespace gluonscan {
namespace {

const std::string example = SCAN_FOLDER "/examples/grid.ini";

/// Points that fall evenly on the cells of the grid.
std::vector<std::vector<double>> random_points(const Grid& grid, size_t count) {
  std::mt19937_64 engine(1);
  std::vector<std::vector<double>> points(count);
  for (auto& point : points) {
    for (const std::string& axis : grid.axes()) {
      const auto& nodes = grid.nodes(axis);
      const size_t cell = engine() % (nodes.size() - 1);
      point.push_back(std::lerp(nodes[cell], nodes[cell + 1], to_real(engine() >> 11) * 0x1p-53));
    }
  }
  return points;
}

/// Relative to the local size along the last axis.
double interpolation_error(const Grid& grid, const std::vector<double>& point) {
  std::vector<Setting> flags{{"tolerance", "1e-6"}};
  for (size_t axis = 0; axis + 1 < point.size(); ++axis) {
    flags.push_back({grid.axes()[axis], list_of({point[axis]}).text});
  }
  flags.push_back(
      {grid.axes().back(), list_of({point.back(), point.back() / 1.2, point.back() * 1.2}).text});
  const Plan plan(read_scan(example, flags));
  TaskResult exact = plan.blank(0);
  plan.compute(0, exact);
  double size = 0;
  for (const Entry& entry : exact.entries) {
    size = std::max(size, std::abs(entry.value()));
  }
  return std::abs(grid(point) - exact.entries[0].value()) / size;
}

} // namespace

void benchmark_grid(const Workshop& workshop) {
  const std::string path = workshop.scratch / "grid.h5";
  run_process({workshop.program, "run", example, "--quiet", "-o", path});
  const Grid grid(path);
  const auto points = random_points(grid, 10'000);
  double sum = 0;
  const auto call_all = [&] {
    for (const auto& point : points) {
      sum += grid(point);
    }
  };
  const Timing timing = mean_time({call_all}, 30);
  const double seconds = timing.seconds / to_real(points.size());
  const double share = 100 * seconds / timing.yardstick;
  print_row("a `Grid` call in three dimensions",
            fmt::format("{:.2f} % of a yardstick ({:.0f} ns)", share, 1e9 * seconds), "< 1 %",
            share < 1 && std::isfinite(sum));
  std::vector<double> errors;
  for (const auto& point : std::span(points).first(500)) {
    errors.push_back(interpolation_error(grid, point));
  }
  std::sort(errors.begin(), errors.end());
  print_row("its error on `scans/examples/grid.ini`, at 500 random points",
            fmt::format("median {:.0e}, 99 % below {:.0e}, worst {:.0e}", errors[250], errors[495],
                        errors.back()));
}

} // namespace gluonscan
