// A libFuzzer target for the readers of tables. The first byte chooses the reader, and what stands
// before an @ replaces the header. docs/development.md says how to run it.

#include "../support/scratch.hpp"
#include "errors/error.hpp"
#include "fireball/readers/collisions.hpp"
#include "fireball/readers/field_file.hpp"
#include "input/text.hpp"
#include "raa/hadrons/fragmentation_table.hpp"
#include "raa/hadrons/spectrum_table.hpp"
#include "tables/profile_table.hpp"
#include "tables/rate_table.hpp"

#include <fmt/format.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <functional>

namespace {

using namespace gluonscan;

void expect(bool holds) {
  if (!holds) {
    std::abort();
  }
}

void expect_rising(std::span<const double> nodes) {
  expect(std::adjacent_find(nodes.begin(), nodes.end(), std::greater_equal()) == nodes.end());
}

void expect_sound(const ProfileTable& profile) {
  for (const auto& [label, path] : profile.paths) {
    expect(std::isfinite(label) && path.times.size() > 1 &&
           std::is_sorted(path.times.begin(), path.times.end()));
    expect(std::all_of(path.weights.begin(), path.weights.end(),
                       [](double w) { return w >= 0 && w <= 1; }));
  }
}

void expect_sound(const FieldGrid& grid) {
  for (const auto axis : {grid.times(), grid.xs(), grid.ys()}) {
    expect_rising(axis);
  }
  for (const auto cells : {grid.temperatures(), grid.flow_x(), grid.flow_y()}) {
    expect(std::all_of(cells.begin(), cells.end(), [](float x) { return std::isfinite(x); }));
  }
}

/// The path of a file in memory that holds the bytes.
std::string file_with(std::string_view bytes) {
  static const int file = memfd_create("field", 0);
  expect(ftruncate(file, 0) == 0 && pwrite(file, bytes.data(), bytes.size(), 0) >= 0);
  return fmt::format("/proc/self/fd/{}", file);
}

/// Two times, whose temperatures stand before a $ in the bytes, and whose flow after it.
std::string jewel_folder_with(std::string_view bytes) {
  static const Scratch folder;
  const std::size_t mark = bytes.find('$');
  for (const std::string time : {"01.000", "02.000"}) {
    std::ofstream(folder / ("Tcontour" + time)) << bytes.substr(0, mark);
    std::ofstream(folder / ("Vcontour" + time)) << bytes.substr(mark + 1);
  }
  return folder / "";
}

void read_with(char reader, const std::string& columns, std::string_view bytes) {
  if (reader == 'f') {
    const FieldFile field = read_field(file_with(bytes), columns);
    expect_sound(field.grid);
    expect(field.lacks_below >= 0 && std::isfinite(field.lacks_below));
    return;
  }
  if (reader == 'j') {
    expect_sound(read_field(jewel_folder_with(bytes), columns).grid);
    return;
  }
  const TableFile file{"table", decode_text(bytes, "table")};
  if (reader == 'T' || reader == 'n') {
    using enum ProfileTable::Quantity;
    expect_sound(read_profile_table(file, {columns, reader == 'T' ? temperature : density, true}));
  } else if (reader == 'r') {
    read_rate_table(file, columns);
  } else if (reader == 'c') {
    expect_sound(read_collisions(file, columns).grid);
  } else if (reader == 's') {
    expect_rising(read_spectrum_table(file, columns).pT);
  } else if (reader == 'l') {
    const TableKind kind{"list_columns",
                         "file, w",
                         {{.names = "file", .meaning = "the file", .holds_text = true},
                          {"w", "the weight", "", Role::Need::optional}}};
    const Table table = parse_table(file, kind, columns);
    const Columns found(table, kind);
    expect(found["file"].cells.size() == table.rows() && !found.report().columns.empty());
  } else if (reader == 'z') {
    const FragmentationTable table = read_fragmentation(file, columns);
    for (const std::string& species : table.species()) {
      expect(std::isfinite(table.D(species, (table.z_min() + table.z_max()) / 2, 3)));
    }
  }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  if (size == 0) {
    return 0;
  }
  const std::string_view input(data + 1, size - 1);
  const std::size_t mark = input.find('@');
  try {
    read_with(data[0], std::string(input.substr(0, mark == std::string_view::npos ? 0 : mark)),
              input.substr(mark + 1));
  } catch (const InputError&) {
  }
  return 0;
}
