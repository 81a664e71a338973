#pragma once

#include "fireball/field_grid.hpp"
#include "input/columns.hpp"

namespace gluonscan {

/// The hard collisions of one event, as they were read.
struct CollisionsFile {
  /// With the one time 0. Its `temperatures()` are the density, in some unit.
  FieldGrid grid;
  std::size_t points = 0; ///< in a list of collisions. It is 0 if the file holds a density.
  /// The number of points, or the integral over x and y of the density as the file gives it.
  double total = 0;
  TableReport report{};
};

/// Reads x, y and the density of hard collisions on a grid, or x and y of single collisions.
/// `header`, unless it is empty, replaces the table's own.
CollisionsFile read_collisions(const TableFile& file, const std::string& header = "");

} // namespace gluonscan
