#pragma once

#include "fireball/readers/field_file.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <fstream>
#include <functional>

/// One small fireball, which the tests write in each format and read back.
namespace gluonscan::test {

using Rows = std::vector<std::string>;
using RowOf = std::function<std::string(double tau, double x, double y)>;

inline double fireball(double tau, double x, double y) {
  return 0.4 / std::cbrt(tau) * std::exp(-x * x / 9 - y * y / 16);
}

inline std::string plain_row(double tau, double x, double y) {
  return fmt::format("{} {} {} {}", tau, x, y, fireball(tau, x, y));
}

/// tau = 1, 1.5, 2; x up to 4 and y up to 5. An empty row is left out.
inline Rows history_rows(const RowOf& row_of, bool is_quadrant = false) {
  Rows rows;
  for (const double tau : {1.0, 1.5, 2.0}) {
    for (int x = is_quadrant ? 0 : -4; x <= 4; ++x) {
      for (int y = is_quadrant ? 0 : -5; y <= 5; ++y) {
        rows.push_back(row_of(tau, x, y));
      }
    }
  }
  std::erase(rows, "");
  return rows;
}

inline std::string text_of(std::string header, const Rows& rows,
                           const std::string& line_end = "\n") {
  header += line_end;
  for (const std::string& row : rows) {
    header += row + line_end;
  }
  return header;
}

inline std::string saved(const std::string& path, const std::string& bytes) {
  std::ofstream(path, std::ios::binary) << bytes;
  return path;
}

inline FieldFile field_in(const std::string& bytes, const std::string& columns = "") {
  const Scratch scratch;
  return read_field(saved(scratch / "field", bytes), columns);
}

inline std::string gzipped(const std::string& bytes) {
  const Scratch scratch;
  gzFile file = gzopen((scratch / "gz").c_str(), "wb");
  gzfwrite(bytes.data(), 1, bytes.size(), file);
  gzclose(file);
  std::ifstream packed(scratch / "gz", std::ios::binary);
  return {std::istreambuf_iterator<char>(packed), {}};
}

/// The grid must be the fireball above `cut`, with the flow u = (x/10, y/20) if it has any.
inline void check_fireball(const FieldGrid& grid, bool has_flow = false, double cut = 0) {
  REQUIRE(std::vector(grid.times().begin(), grid.times().end()) == std::vector{1.0, 1.5, 2.0});
  REQUIRE(grid.flow_x().empty() != has_flow);
  double worst = 0;
  for (std::size_t i = 0; i < grid.temperatures().size(); ++i) {
    const double x = grid.xs()[i / grid.ys().size() % grid.xs().size()];
    const double y = grid.ys()[i % grid.ys().size()];
    const double hot = fireball(grid.times()[i / grid.ys().size() / grid.xs().size()], x, y);
    worst = std::max(worst, std::abs(grid.temperatures()[i] - (hot > cut ? hot : 0)));
    if (has_flow && hot > cut) {
      worst = std::max(
          {worst, std::abs(grid.flow_x()[i] - x / 10), std::abs(grid.flow_y()[i] - y / 20)});
    }
  }
  CHECK(worst < 1e-6);
  CHECK(grid.xs().front() <= -3);
  CHECK(grid.ys().back() >= 4);
}

inline bool has_note(const FieldFile& field, const std::string& words) {
  return std::any_of(field.notes.begin(), field.notes.end(), [&](const std::string& note) {
    return note.find(words) != std::string::npos;
  });
}

inline const std::string inputs = REFERENCE_FOLDER "/../tables/inputs/";

/// The largest difference between the cells of two grids of one shape.
inline double difference(std::span<const float> cells, std::span<const float> others) {
  REQUIRE(cells.size() == others.size());
  double largest = 0;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    largest = std::max<double>(largest, std::abs(cells[i] - others[i]));
  }
  return largest;
}

} // namespace gluonscan::test
