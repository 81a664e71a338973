#include "fireball/readers/field_file.hpp"

#include "errors/error.hpp"
#include "fireball/readers/cold_cells.hpp"
#include "fireball/readers/formats.hpp"
#include "fireball/readers/history_rows.hpp"
#include "input/byte_stream.hpp"
#include "input/text.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>

namespace gluonscan {
namespace {

/// In the order in which they are tried.
std::vector<FieldFormat> field_formats() {
  return {
      jewel_format(),
      music_format(),
      text_columns_format(),
  };
}

/// The files that make the history, which must be within the limit of size.
std::vector<std::string> files_of(const std::string& path) {
  namespace fs = std::filesystem;
  std::error_code error;
  std::vector<std::string> files =
      fs::is_directory(path, error) ? jewel_files(path) : std::vector{path};
  std::uint64_t bytes = 0;
  for (const std::string& file : files) {
    if (!fs::is_regular_file(file, error)) {
      throw InputError(fmt::format("can't read {}: {}", file,
                                   error ? error.message() : "it is not an ordinary file"));
    }
    bytes += fs::file_size(file, error);
  }
  if (bytes > max_field_bytes) {
    throw InputError(
        fmt::format("{} is larger than the limit of {} GiB", path, max_field_bytes >> 30));
  }
  return files;
}

[[noreturn]] void refuse_format(const FieldSource& source) {
  const std::string_view start = source.start;
  if (start.starts_with("\x89HDF")) {
    throw InputError(
        fmt::format("{} is an HDF5 file. The program gluonscan reads JetData.h5, but "
                    "the libraries don't link HDF5: give them its cells as arrays or text columns",
                    source.path));
  }
  if (is_music_without_grid(source)) {
    throw InputError(source.path + " looks like MUSIC's output_evolution_data 1 or 3, which holds "
                                   "no coordinates: run MUSIC with output_evolution_data 2");
  }
  const bool is_archive = start.starts_with("\xFD\x37zXZ") || start.starts_with("BZh") ||
                          start.starts_with("PK\x03\x04") ||
                          start.starts_with("\x28\xB5\x2F\xFD") || start.find("ustar") == 257;
  throw InputError(source.path + (source.is_folder ? " is a folder without JEWEL's files Tcontour*"
                                  : start.empty()  ? " is empty"
                                  : is_archive     ? " is an archive: unpack it first"
                                               : " is no hydro history: expected text columns, a "
                                                 "JEWEL folder, MUSIC's binary or JetData.h5"));
}

/// A run that starts from source terms has no medium in its first frames.
void drop_empty_start(const std::string& path, FieldFile& field) {
  const FieldGrid& grid = field.grid;
  const auto cells = grid.temperatures();
  const auto first_hot = std::ranges::find_if(cells, [](float cell) { return cell > 0; });
  if (first_hot == cells.end()) {
    throw InputError(path + ": it holds no medium, as every temperature is 0");
  }
  const std::size_t frame = grid.xs().size() * grid.ys().size();
  const std::size_t empty = static_cast<std::size_t>(first_hot - cells.begin()) / frame;
  if (empty == 0) {
    return;
  }
  const auto copy = [](std::span<const double> axis) {
    return std::vector(axis.begin(), axis.end());
  };
  const bool has_flow = !grid.flow_x().empty();
  FieldGrid::Draft draft(copy(grid.times().subspan(empty)), copy(grid.xs()), copy(grid.ys()),
                         has_flow);
  for (std::size_t i = empty * frame; i < cells.size(); ++i) {
    if (cells[i] > 0) {
      draft.set(i - empty * frame, cells[i], has_flow ? grid.flow_x()[i] : 0,
                has_flow ? grid.flow_y()[i] : 0);
    }
  }
  field.notes.push_back(
      fmt::format("{} holds no medium before tau = {:.6g} fm, which is taken as its first time",
                  path, grid.times()[empty]));
  field.grid = draft.grid();
}

/// What every format needs once its cells are read.
void finish_history(const std::string& path, FieldFile& field) {
  drop_empty_start(path, field);
  const FieldGrid& grid = field.grid;
  if (grid.times().size() < 2 || grid.xs().size() < 2 || grid.ys().size() < 2) {
    throw InputError(
        fmt::format("{}: a history needs at least two values each of tau, x and y, but "
                    "this has {}, {} and {}",
                    path, grid.times().size(), grid.xs().size(), grid.ys().size()));
  }
  if (grid.times()[0] < 0) {
    throw InputError(fmt::format("{}: the time {} is below 0", path, grid.times()[0]));
  }
  field.lacks_below = std::max(field.lacks_below, cut_temperature(grid));
}

std::string checksum_of(const std::vector<std::string>& files, bool are_in_folder) {
  uLong crc = crc32(0, nullptr, 0);
  std::uint64_t length = 0;
  const auto add = [&](const char* bytes, std::size_t size) {
    crc = crc32_z(crc, reinterpret_cast<const Bytef*>(bytes), size);
    length += size;
  };
  std::vector<char> piece(1 << 18);
  for (const std::string& name : files) {
    if (are_in_folder) { // A file's name is then its time.
      const std::string time = std::filesystem::path(name).filename();
      add(time.data(), time.size());
    }
    std::ifstream file(name, std::ios::binary);
    while (file) {
      file.read(piece.data(), static_cast<std::streamsize>(piece.size()));
      add(piece.data(), static_cast<std::size_t>(file.gcount()));
    }
    if (!file.eof()) {
      throw InputError(fmt::format("can't read {}", name));
    }
  }
  return fmt::format("{:08x}-{}", crc, length);
}

} // namespace

void check_grid_size(const std::string& name, double times, double xs, double ys, bool has_flow) {
  constexpr double max_nodes = 1 << 18;
  const double bytes = times * xs * ys * (has_flow ? 3 : 1) * sizeof(float);
  if (!(bytes <= max_grid_bytes) || std::max({times, xs, ys}) > max_nodes) {
    throw InputError(
        fmt::format("{}: a grid of {} times and {} x {} cells is beyond the limit of {} "
                    "GiB, or of {} nodes on an axis",
                    name, times, xs, ys, max_grid_bytes >> 30, max_nodes));
  }
}

std::vector<double> even_axis(double first, double step, std::size_t count) {
  std::vector<double> nodes(count);
  for (std::size_t i = 0; i < count; ++i) {
    nodes[i] = first + static_cast<double>(i) * step;
  }
  return nodes;
}

void check_unnamed_width(const Table& table, std::size_t count, std::string_view expected) {
  constexpr std::size_t widest_list = 20; // MUSIC's records have fewer fields.
  const std::size_t width = table.columns.size();
  if (width == count) {
    return;
  }
  table.refuse_header(
      0,
      fmt::format("without a header the columns must be {}, but there are {}{}", expected, width,
                  width > widest_list
                      ? ". A matrix of one quantity, such as an initial state of TRENTo, holds no "
                        "coordinates, and can't be read"
                  : width == 5 && count == 4
                      ? ". If it is MUSIC's evolution_xyeta.dat, which holds no coordinates, run "
                        "MUSIC with output_evolution_data 2"
                      : ""));
}

std::string field_checksum(const std::string& path) {
  const std::vector<std::string> files = files_of(path);
  const bool is_folder = files != std::vector{path};
  const auto flows = is_folder ? jewel_files(path, "Vcontour") : std::vector<std::string>();
  return checksum_of(files, is_folder) + (flows.empty() ? "" : "+" + checksum_of(flows, true));
}

FieldFile read_field(const std::string& path, const std::string& columns,
                     std::span<const FieldFormat> more_formats) {
  FieldSource source{path, columns, files_of(path) != std::vector{path}};
  if (!source.is_folder) {
    source.start = ByteStream(path, max_field_bytes).read(1024);
  }
  std::vector<FieldFormat> formats = field_formats();
  formats.insert(formats.begin(), more_formats.begin(), more_formats.end());
  const auto format = std::find_if(formats.begin(), formats.end(),
                                   [&](const FieldFormat& one) { return one.recognises(source); });
  if (format == formats.end()) {
    refuse_format(source);
  }
  if (!columns.empty() && !format->has_columns) {
    throw InputError(fmt::format("{} has the format {}, with no columns for field_columns to name",
                                 path, format->name));
  }
  FieldFile field = format->read(source);
  finish_history(path, field);
  field.format = format->name;
  field.checksum = field_checksum(path);
  return field;
}

FieldFile read_field_text(const TableFile& file, const std::string& columns) {
  HistoryRows rows({file.name, columns});
  rows.read(file);
  FieldFile field = std::move(rows).to_field();
  finish_history(file.name, field);
  field.format = text_columns_format().name;
  return field;
}

} // namespace gluonscan
