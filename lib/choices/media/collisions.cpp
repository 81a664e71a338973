#include "choices/media/collisions.hpp"

#include "choices/registry/registry.hpp"
#include "choices/registry/table_report.hpp"
#include "fireball/field_fireball.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// The centre of gravity of a power of the grid's first slice.
Place centre_of(const FieldGrid& grid, int power) {
  Place sum{0, 0};
  double total = 0;
  for (size_t ix = 0; ix + 1 < grid.xs().size(); ++ix) {
    for (size_t iy = 0; iy + 1 < grid.ys().size(); ++iy) {
      const Place middle{(grid.xs()[ix] + grid.xs()[ix + 1]) / 2,
                         (grid.ys()[iy] + grid.ys()[iy + 1]) / 2};
      const double weight = (grid.xs()[ix + 1] - grid.xs()[ix]) *
                            (grid.ys()[iy + 1] - grid.ys()[iy]) *
                            std::pow(at_first_time(grid, middle), power);
      sum = {sum.x + weight * middle.x, sum.y + weight * middle.y};
      total += weight;
    }
  }
  return {sum.x / total, sum.y / total};
}

} // namespace

void warn_of_offset(Names& warnings, const std::string& name, const FieldGrid& density,
                    const FieldGrid* history) {
  constexpr double farthest = 2; // fm. In a lumpy event the two centres lie up to 1 fm apart.
  const Place collisions = centre_of(density, 1);
  const Place medium = history != nullptr ? centre_of(*history, 3) : Place{0, 0};
  if (std::hypot(collisions.x - medium.x, collisions.y - medium.y) > farthest) {
    const auto rounded = [](double x) { return std::round(10 * x) / 10 + 0.0; };
    warnings.push_back(fmt::format(
        "the collisions of {} lie off the medium: their centre is at x = {}, y = {} fm, and the "
        "medium's at x = {}, y = {} fm",
        name, rounded(collisions.x), rounded(collisions.y), rounded(medium.x), rounded(medium.y)));
  }
}

Geometry with_given_collisions(Inputs& inputs, Geometry geometry, const FieldGrid* history) {
  const Scan& scan = inputs.scan;
  if (!scan.has("collisions_file")) {
    if (scan.has("collisions_columns")) {
      throw InputError(scan.mention("collisions_columns") + " needs a collisions_file");
    }
    return geometry;
  }
  const TableFile& file = scan.tables.at("collisions_file");
  const CollisionsFile density = read_collisions(file, scan.choice("collisions_columns"));
  tell(inputs, density.report);
  warn_of_offset(inputs.remarks.warnings, file.name, density.grid, history);
  geometry.ensemble = [own = geometry.ensemble, grid = density.grid](Setup& setup) {
    return
        [recipe = own(setup), grid](const Shared& at) { return with_collisions(recipe(at), grid); };
  };
  return geometry;
}

} // namespace gluonscan
