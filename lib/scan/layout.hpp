#pragma once

#include "input/scan/scan.hpp"

#include <cstdint>

namespace gluonscan {

inline constexpr std::uint64_t max_points = 1'000'000'000;
inline constexpr std::uint64_t max_task_points = 4096;

/// How the points of a scan, in row-major order of its axes, fall into tasks. The points of a block
/// share their solves, and a large block is cut into several tasks.
struct Layout {
  std::uint64_t points = 0;
  std::uint64_t block = 1;
  std::uint64_t tasks_per_block = 1;

  std::uint64_t tasks() const { return points / block * tasks_per_block; }
  /// `tasks()` gives the end of the last task.
  std::uint64_t first_point(std::uint64_t task) const {
    return task / tasks_per_block * block + task % tasks_per_block * block / tasks_per_block;
  }
  std::uint64_t size_of(std::uint64_t task) const {
    return first_point(task + 1) - first_point(task);
  }
  std::uint64_t task_of(std::uint64_t point) const {
    return point / block * tasks_per_block + ((point % block + 1) * tasks_per_block - 1) / block;
  }

  bool operator==(const Layout&) const = default;
};

/// Calls `visit(axis, index)` for the place of a point on each axis.
template <class Visit>
void locate(const std::vector<Axis>& axes, std::uint64_t point, Visit visit) {
  for (std::size_t axis = axes.size(); axis-- > 0; point /= axes[axis].size()) {
    visit(axis, static_cast<std::size_t>(point % axes[axis].size()));
  }
}

} // namespace gluonscan
