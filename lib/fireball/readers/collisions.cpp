#include "fireball/readers/collisions.hpp"

#include "fireball/collision_points.hpp"
#include "fireball/readers/cell_list.hpp"
#include "fireball/readers/formats.hpp"
#include "input/long_table.hpp"
#include "input/readings.hpp"
#include "input/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace gluonscan {
namespace {

/// Without a density the rows are points, so a column that may be one mustn't be ignored then.
TableKind collisions_kind(Role::Need density) {
  return {
      .key = "collisions_columns",
      .example = "x[fm], y[fm], -, density",
      .roles = {{"x", "x", "fm"},
                {"y", "y", "fm"},
                {"density Ncoll w bcdens bc_density Nbin Ncol Nbc rho_coll rho_bin TAA TAB TATB "
                 "collisions collision_density n rho weight value p probability",
                 "the density of collisions", "", density}},
      .arguments = "x y",
      .qualifiers = "mid center centre",
      .least_rows = 1};
}

void read_points(LongTable& table, CollisionsFile& read) {
  constexpr double farthest = 50; // fm, which is four times the width of any nucleus
  std::vector<Place> points;
  for (auto row = table.next_row(); !row.empty(); row = table.next_row()) {
    if (std::max(std::abs(row[0]), std::abs(row[1])) > farthest) {
      table.refuse_row(fmt::format("a collision must lie within {} fm of the origin", farthest));
    }
    points.push_back({row[0], row[1]});
  }
  if (points.empty()) {
    table.head().refuse_line(0, "the table holds no collision");
  }
  read.grid = density_of_points(points, usual_nucleon_width);
  read.points = points.size();
  read.total = static_cast<double>(points.size());
  read.report.notes.push_back(fmt::format(
      "{} is read as a list of {} collisions, each a Gaussian from two nucleons of width {} fm",
      table.head().name, points.size(), usual_nucleon_width));
}

/// By the trapezoid rule, which is exact for the density between the nodes.
double integral_of(const FieldGrid& grid) {
  const auto width = [](std::span<const double> nodes, std::size_t i) {
    return (nodes[std::min(i + 1, nodes.size() - 1)] - nodes[std::max<std::size_t>(i, 1) - 1]) / 2;
  };
  double sum = 0;
  for (std::size_t ix = 0; ix < grid.xs().size(); ++ix) {
    for (std::size_t iy = 0; iy < grid.ys().size(); ++iy) {
      sum +=
          width(grid.xs(), ix) * width(grid.ys(), iy) * grid.temperatures()[grid.index(0, ix, iy)];
    }
  }
  return sum;
}

void read_density(LongTable& table, CollisionsFile& read) {
  constexpr double largest_noise = 1e-6; // over the peak
  CellList cells(table.head().name, CellList::Content::density);
  std::pair<double, std::size_t> lowest{0, 0}; // with its line
  for (auto row = table.next_row(); !row.empty(); row = table.next_row()) {
    if (row[2] > 1e30 || std::abs(row[0]) + std::abs(row[1]) > 1e6) {
      table.refuse_row("a value is out of range");
    }
    lowest = std::min(lowest, {row[2], table.line()});
    cells.add({0, row[0], row[1]}, static_cast<float>(std::max(row[2], 0.0)));
  }
  const double peak = cells.peak();
  if (lowest.first < -largest_noise * peak) {
    table.head().refuse_line(lowest.second, "the density is below 0");
  }
  const FieldFile field = std::move(cells).to_field();
  read.grid = field.grid;
  read.total = peak * integral_of(field.grid);
  read.report.notes.insert(read.report.notes.end(), field.notes.begin(), field.notes.end());
}

CollisionsFile parse_collisions(const TableFile& file, const std::string& header) {
  LongTable table(file, collisions_kind(Role::Need::optional), header);
  Table& head = table.head();
  if (!head.has_names) {
    check_unnamed_width(head, head.columns.size() == 2 ? 2 : 3,
                        "x, y and the density, or x and y alone");
    assume_header(head, {"x", "y", "density"});
  }
  const auto holds_numbers = [&](const Table::Column& column) {
    return column.texts.size() < head.rows() || // or the like of "5%"
           std::ranges::any_of(column.texts, [](const auto& cell) {
             return !cell.second.empty() && is_digit(cell.second[0]);
           });
  };
  const bool has_density = std::ranges::count_if(head.columns, holds_numbers) > 2 ||
                           Columns(head, collisions_kind(Role::Need::optional)).has("density");
  const Columns columns(head,
                        collisions_kind(has_density ? Role::Need::always : Role::Need::optional));
  table.select(columns["x"], "fm");
  table.select(columns["y"], "fm");
  CollisionsFile read{.grid = {}, .report = columns.report()};
  if (has_density) {
    table.select(columns["density"], "");
    read_density(table, read);
  } else {
    read_points(table, read);
  }
  return read;
}

} // namespace

CollisionsFile read_collisions(const TableFile& file, const std::string& header) {
  return read_once(
      file, [&](const TableFile& text) { return parse_collisions(text, header); }, header);
}

} // namespace gluonscan
