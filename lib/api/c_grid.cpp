#include "c_errors.hpp"
#include "gluonscan/grid.hpp"

#include <limits>

using gluonscan::cleared;
using gluonscan::guarded;
using gluonscan::required;

struct gluonscan_grid {
  gluonscan::Grid grid;

  double at(const double* point, size_t count) const { return grid.interpolate(point, count); }
};

gluonscan_code gluonscan_grid_open(const char* path, const char* dataset, gluonscan_grid** grid) {
  return guarded([&] {
    auto& made = cleared(grid, "grid");
    made =
        new gluonscan_grid{gluonscan::Grid(required(path, "path"), required(dataset, "dataset"))};
  });
}

size_t gluonscan_grid_dimensions(const gluonscan_grid* grid) {
  return grid != nullptr ? grid->grid.axes().size() : 0;
}

gluonscan_code gluonscan_grid_axis(const gluonscan_grid* grid, size_t axis, const char** name,
                                   const double** nodes, size_t* count) {
  return guarded([&] {
    const std::vector<std::string>& axes = required(grid, "grid")->grid.axes();
    if (axis >= axes.size()) {
      throw gluonscan::InputError("the grid has " + std::to_string(axes.size()) +
                                  " axes, counted from 0, and no axis " + std::to_string(axis));
    }
    const std::vector<double>& found = grid->grid.nodes(axes[axis]);
    *required(name, "name") = axes[axis].c_str();
    *required(nodes, "nodes") = found.data();
    *required(count, "count") = found.size();
  });
}

const char* gluonscan_grid_label(const gluonscan_grid* grid, size_t axis, size_t node) {
  if (axis >= gluonscan_grid_dimensions(grid)) {
    return nullptr;
  }
  const std::vector<std::string>& labels = grid->grid.labels(grid->grid.axes()[axis]);
  return node < labels.size() ? labels[node].c_str() : nullptr;
}

int gluonscan_grid_converged(const gluonscan_grid* grid) {
  return grid != nullptr && grid->grid.converged() ? 1 : 0;
}

gluonscan_code gluonscan_grid_at(const gluonscan_grid* grid, const double* point, size_t count,
                                 double* value) {
  return guarded([&] {
    *required(value, "value") = std::numeric_limits<double>::quiet_NaN();
    *value = required(grid, "grid")->at(count > 0 ? required(point, "point") : point, count);
  });
}

void gluonscan_grid_free(gluonscan_grid* grid) { delete grid; }
