// The density of hard collisions, as the columns x, y and a value.

#include "fireball/readers/cell_list.hpp"
#include "input/long_table.hpp"
#include "input/readings.hpp"
#include "input/text.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <cmath>

namespace gluonscan {
namespace {

bool is_collision_density(std::string_view name) {
  const std::string folded =
      fold_name(name.ends_with("(x,y)") ? name.substr(0, name.size() - 5) : name);
  return name.find('^') == std::string_view::npos &&
         is_among(folded,
                  "bcdens bcdensity ncoll nbin ncol nbc rhocoll rhobin taa tab tatb density "
                  "collisions collisiondensity n rho w weight value p probability");
}

bool marks_collisions_header(std::string_view name) {
  return is_among(to_lower(name), "x y") || is_collision_density(name);
}

/// Of x, y and the density.
std::array<const Table::Column*, 3> collision_columns(const Table& head) {
  std::array<std::vector<const Table::Column*>, 3> found;
  for (std::size_t i = 0; i < head.columns.size(); ++i) {
    const Table::Column& column = head.columns[i];
    const std::string name = to_lower(column.name);
    if (!head.has_names || marks_collisions_header(column.name)) {
      found[!head.has_names ? std::min<std::size_t>(i, 2)
            : name == "x"   ? 0
            : name == "y"   ? 1
                            : 2]
          .push_back(&column);
    }
  }
  if (found[0].size() != 1 || found[1].size() != 1 || found[2].size() != 1) {
    head.refuse_line(head.header_line, "expected the columns x, y and one density of collisions, "
                                       "named density, ncoll, bcdens or w");
  }
  return {found[0][0], found[1][0], found[2][0]};
}

FieldFile parse_collisions(const TableFile& file) {
  LongTable table(file, {marks_collisions_header});
  const auto [x, y, density] = collision_columns(table.head());
  table.select(*x, "fm");
  table.select(*y, "fm");
  table.select(*density, "");
  CellList cells(file.name, CellList::Content::density);
  for (auto row = table.next_row(); !row.empty(); row = table.next_row()) {
    if (row[2] < 0 || row[2] > 1e30 || std::abs(row[0]) + std::abs(row[1]) > 1e6) {
      table.refuse_row(row[2] < 0 ? "the density is below 0" : "a value is out of range");
    }
    cells.add({0, row[0], row[1]}, static_cast<float>(row[2]));
  }
  FieldFile field = std::move(cells).to_field();
  if (!table.head().has_names) {
    field.notes.push_back(
        fmt::format("{} has no header, and is read as x and y in fm and the density", file.name));
  }
  field.format = "text columns";
  field.checksum = fmt::format(
      "{:08x}-{}", crc32_z(0, reinterpret_cast<const Bytef*>(file.text.data()), file.text.size()),
      file.text.size());
  return field;
}

} // namespace

FieldFile read_collisions(const TableFile& file) { return read_once(file, parse_collisions); }

} // namespace gluonscan
