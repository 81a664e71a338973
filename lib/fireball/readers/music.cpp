// MUSIC's evolution_all_xyeta.dat with output_evolution_data 2, as OutputEvolutionDataXYEta_chun in
// its src/grid_info.cpp writes it. All is float32: a header, and then a record for each hot cell.

#include "errors/error.hpp"
#include "fireball/readers/cold_cells.hpp"
#include "fireball/readers/formats.hpp"
#include "input/byte_stream.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

namespace gluonscan {
namespace {

using std::size_t;

bool is_count(float x, float least, float most) {
  return x >= least && x <= most && x == std::floor(x);
}

struct MusicHeader {
  struct Axis {
    float count, step, first;
    bool is_valid() const {
      return is_count(count, 1, 1e6F) && step >= 0 && step < 1e3F && std::abs(first) < 1e4F;
    }
  };
  float tau0, dtau;
  Axis x, y, eta;
  float has_baryons, has_shear, has_bulk, has_diffusion;
  float fields; ///< in a record
};

/// How the records lie in the file.
struct MusicLayout {
  size_t header = 16; ///< Versions that evolve charge and strangeness add a flag.
  size_t fields = 0;
  size_t flow = 8; ///< the place of u_x, which is 7 in the old records without c_s^2
  /// Old versions cut the fraction off (tau - tau0)/dtau, so that a rounding error can give a frame
  /// the index of the one before it.
  bool rounds_time_down = false;
};

/// What the records reach: tau, x and y, as indices.
struct MusicExtent {
  std::array<size_t, 3> lowest{SIZE_MAX, SIZE_MAX, SIZE_MAX};
  std::array<size_t, 3> highest{};
  size_t records = 0;
};

MusicHeader music_header(const FieldSource& source) {
  MusicHeader header{};
  std::memcpy(&header, source.start.data(), std::min(source.start.size(), sizeof header));
  // A boost-invariant run that writes every second slice counts 1/2 = 0 of them.
  header.eta.count = header.eta.count == 0 ? 1 : header.eta.count;
  return header;
}

bool is_music(const FieldSource& source) {
  const MusicHeader header = music_header(source);
  return header.tau0 >= 0 && header.tau0 < 1e3F && header.dtau > 1e-6F && header.dtau < 1e3F &&
         header.x.is_valid() && header.y.is_valid() && header.eta.is_valid() &&
         header.x.step > 1e-6F && header.y.step > 1e-6F;
}

[[noreturn]] void refuse_music(const FieldSource& source, std::string_view cause) {
  throw InputError(fmt::format("{}: this file of MUSIC {}", source.path, cause));
}

size_t count_floats(const FieldSource& source) {
  ByteStream stream(source.path, max_field_bytes);
  std::vector<char> piece(1 << 18);
  size_t bytes = 0;
  while (const size_t count = stream.read(piece.data(), piece.size())) {
    bytes += count;
  }
  return bytes / sizeof(float);
}

MusicLayout music_layout(const FieldSource& source, const MusicHeader& header) {
  // Mode 4 has a header of 12, which ends with the 35 fields of its records.
  if (header.has_baryons == 35) {
    refuse_music(source, "is of mode 4 (output_evolution_data 4, with vorticity), which can't be "
                         "read: run MUSIC with output_evolution_data 2");
  }
  if (source.start.size() < sizeof header + sizeof(float)) {
    refuse_music(source, "is cut off before its first cell");
  }
  const float viscous = 5 * header.has_shear + header.has_bulk + 3 * header.has_diffusion;
  const float ideal = header.fields - viscous;
  if (!is_count(header.has_baryons, 0, 1) || !is_count(header.has_shear, 0, 1) ||
      !is_count(header.has_bulk, 0, 1) || !is_count(header.has_diffusion, 0, 1) ||
      !is_count(ideal, 10, 17)) {
    refuse_music(source, "has an unknown header: run MUSIC with output_evolution_data 2");
  }
  MusicLayout layout{16, static_cast<size_t>(header.fields),
                     ideal < 11 + 2 * header.has_baryons ? 7U : 8U};
  // After a header of 17 the first record's indices come one place later. Where a header of 16 has
  // the energy density, there is then the index of eta: a whole number below the count.
  std::vector<float> start(source.start.size() / sizeof(float));
  std::memcpy(start.data(), source.start.data(), start.size() * sizeof(float));
  bool is_shifted = is_count(start[16], 0, 1);
  for (size_t at = 20; at < start.size(); at += layout.fields) {
    is_shifted = is_shifted && is_count(start[at], 0, header.eta.count - 1);
  }
  // A made-up file may have an energy density of 0, so whole records after 16 speak against it.
  layout.header += is_shifted && (count_floats(source) - 16) % layout.fields != 0 ? 1 : 0;
  return layout;
}

/// Calls `visit(record)` for each record. Version 3.0 writes the header again before each frame.
template <class Visit>
void for_each_record(const FieldSource& source, const MusicLayout& layout, Visit visit) {
  ByteStream stream(source.path, max_field_bytes);
  const std::string header = stream.read(layout.header * sizeof(float));
  const size_t record_bytes = layout.fields * sizeof(float);
  const size_t ahead = std::max(header.size(), record_bytes);
  std::vector<float> record(layout.fields);
  std::string piece;
  size_t number = 0;
  for (bool has_ended = false; !has_ended;) {
    const std::string more = stream.read(1 << 18);
    has_ended = more.empty();
    piece += more;
    std::string_view rest = piece;
    while (rest.size() >= (has_ended ? record_bytes : ahead)) {
      if (rest.starts_with(header)) {
        rest.remove_prefix(header.size());
        continue;
      }
      std::memcpy(record.data(), rest.data(), record_bytes);
      rest.remove_prefix(record_bytes);
      visit(record, ++number);
    }
    if (has_ended && !rest.empty() && rest != header) {
      refuse_music(source, fmt::format("is cut off inside record {}", number + 1));
    }
    piece.erase(0, piece.size() - rest.size());
  }
}

/// Calls `visit(indices, record)` for each record of the slice `ieta`.
template <class Visit>
void for_each_cell(const FieldSource& source, const MusicLayout& layout, size_t ieta, Visit visit) {
  const MusicHeader header = music_header(source);
  std::optional<std::array<size_t, 3>> last; // tau, y and x, as the record before has them
  size_t frame = 0;
  for_each_record(source, layout, [&](const std::vector<float>& record, size_t number) {
    // With every n-th cell written, an index can equal the count, which is rounded down.
    if (!is_count(record[0], 0, 1e6F) || !is_count(record[1], 0, header.x.count) ||
        !is_count(record[2], 0, header.y.count) || !is_count(record[3], 0, header.eta.count) ||
        !(record[6] < 100 && without_noise(record[6])) ||
        !cell_flow(record[layout.flow], record[layout.flow + 1], false, record[6])) {
      refuse_music(source, fmt::format("is damaged, or of an unknown version: record {} is no cell "
                                       "of its grid",
                                       number));
    }
    if (static_cast<size_t>(record[3]) != ieta) {
      return;
    }
    const std::array at{static_cast<size_t>(record[0]), static_cast<size_t>(record[2]),
                        static_cast<size_t>(record[1])};
    if (!layout.rounds_time_down || !last) {
      frame = at[0];
    } else if (at[0] != (*last)[0] || at <= *last) { // A frame runs through y, and x within it.
      if (at[0] < frame) {
        refuse_music(source, fmt::format("holds a cell twice, at its time step {}", at[0]));
      }
      frame = std::max(at[0], frame + 1);
    }
    last = at;
    visit(std::array{frame, at[2], at[1]}, record);
  });
}

/// The number that was typed, and not its float's 0.100000001.
double as_typed(float value) { return cell_number(fmt::format("{}", value)).value(); }

/// The whole axis, or the part that the records reach with a cold node on either side. Returns the
/// index of its first node, and the nodes.
std::pair<size_t, std::vector<double>> music_axis(const MusicHeader::Axis& axis, size_t lowest,
                                                  size_t highest, bool is_cropped) {
  size_t first = 0;
  size_t end = std::max(static_cast<size_t>(axis.count), highest + 1);
  if (is_cropped) {
    first = std::max<size_t>(lowest, 1) - 1;
    end = std::min(end, highest + 2);
  }
  const double step = as_typed(axis.step);
  return {first,
          even_axis(as_typed(axis.first) + static_cast<double>(first) * step, step, end - first)};
}

/// Nothing if a cell stands twice, and the layout may be to blame.
std::optional<FieldFile> read_cells(const FieldSource& source, const MusicLayout& layout) {
  const MusicHeader header = music_header(source);
  const float centre = header.eta.step > 0 ? -header.eta.first / header.eta.step : 0;
  const float ieta = std::clamp(std::ceil(centre - 0.501F), 0.0F, header.eta.count - 1);

  // The number of times isn't stored, so a first pass finds it.
  MusicExtent extent;
  for_each_cell(source, layout, static_cast<size_t>(ieta), [&](const auto& indices, const auto&) {
    for (size_t axis = 0; axis < 3; ++axis) {
      extent.lowest[axis] = std::min(extent.lowest[axis], indices[axis]);
      extent.highest[axis] = std::max(extent.highest[axis], indices[axis]);
    }
    ++extent.records;
  });
  if (extent.records == 0) {
    refuse_music(source, "has no cell at midrapidity");
  }

  // A large grid that is mostly cold would take more memory than the file.
  const size_t times = extent.highest[0] + 1;
  const double cells = static_cast<double>(times) * header.x.count * header.y.count;
  const bool is_cropped =
      cells > 1e6 && 3 * cells > static_cast<double>(extent.records * layout.fields);
  const auto x = music_axis(header.x, extent.lowest[1], extent.highest[1], is_cropped);
  const auto y = music_axis(header.y, extent.lowest[2], extent.highest[2], is_cropped);
  check_grid_size(source.path, static_cast<double>(times), static_cast<double>(x.second.size()),
                  static_cast<double>(y.second.size()), true);
  FieldGrid::Draft draft(even_axis(as_typed(header.tau0), as_typed(header.dtau), times), x.second,
                         y.second, true);
  bool has_twins = false;
  for_each_cell(source, layout, static_cast<size_t>(ieta), [&](const auto& at, const auto& record) {
    for (size_t axis = 0; axis < 3; ++axis) {
      if (at[axis] < extent.lowest[axis] || at[axis] > extent.highest[axis]) {
        refuse_music(source, "is still being written");
      }
    }
    const size_t index = draft.grid().index(at[0], at[1] - x.first, at[2] - y.first);
    has_twins = has_twins || draft.grid().temperatures()[index] != 0;
    const auto flow =
        cell_flow(record[layout.flow], record[layout.flow + 1], false, record[6]).value();
    draft.set(index, std::max(record[6], 0.0F), flow[0], flow[1]);
  });
  if (has_twins) {
    return std::nullopt;
  }

  FieldFile field{draft.grid(), {}};
  if (header.eta.count > 1) {
    field.notes.push_back(fmt::format(
        "of the {} slices of {}, that at eta = {:.3g} is read", header.eta.count, source.path,
        std::round(1e4 * (header.eta.first + ieta * header.eta.step)) / 1e4));
  }
  if (is_cropped) {
    field.notes.push_back(fmt::format("the cold rim of the {} x {} cells of {} is left out",
                                      header.x.count, header.y.count, source.path));
  }
  return field;
}

FieldFile read_music(const FieldSource& source) {
  MusicLayout layout = music_layout(source, music_header(source));
  if (auto field = read_cells(source, layout)) {
    return *field;
  }
  layout.rounds_time_down = true;
  FieldFile field = read_cells(source, layout).value();
  field.notes.push_back(
      fmt::format("{} gives some frames the time of the one before, as old versions "
                  "of MUSIC do, and they are moved one step on",
                  source.path));
  return field;
}

} // namespace

bool is_music_without_grid(const FieldSource& source) {
  std::vector<float> start(source.start.size() / sizeof(float));
  std::copy_n(source.start.data(), start.size() * sizeof(float),
              reinterpret_cast<char*>(start.data()));
  const auto holds_for_all = [&](size_t fields, auto is_record) {
    bool holds = start.size() >= 4 * fields;
    for (size_t at = 0; at + fields <= start.size(); at += fields) {
      holds = holds && is_record(&start[at]);
    }
    return holds;
  };
  const auto is_temperature = [](float T) { return T > 1e-10F && T < 2; };
  // Mode 1 has T, mu_B and the velocity. Mode 3 has the cell's volume, eta, T and then more.
  bool found = holds_for_all(5, [&](const float* cell) {
    return is_temperature(cell[0]) && std::hypot(cell[2], cell[3], cell[4]) <= 1;
  });
  for (size_t fields = 6; fields <= 16; ++fields) {
    found = found || holds_for_all(fields, [&](const float* cell) {
              return cell[0] > 1e-10F && cell[0] < 1e3F && std::abs(cell[1]) < 20 &&
                     is_temperature(cell[2]);
            });
  }
  return found;
}

FieldFormat music_format() { return {"MUSIC", false, is_music, read_music}; }

} // namespace gluonscan
