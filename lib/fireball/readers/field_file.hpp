#pragma once

#include "fireball/field_grid.hpp"
#include "input/table.hpp"

#include <cstdint>

namespace gluonscan {

/// The most that a history may take on disk, and that its grid may take in memory.
inline constexpr std::uint64_t max_field_bytes = std::uint64_t{16} << 30;
inline constexpr std::uint64_t max_grid_bytes = std::uint64_t{4} << 30;

/// A hydro history as it was read.
struct FieldFile {
  FieldGrid grid;
  std::vector<std::string> notes; ///< on what was assumed
  std::string format{};           ///< such as "MUSIC"
  std::string checksum{};         ///< as `field_checksum` gives it
  /// In GeV, and a whole number of MeV. The file leaves out the cells that are colder than this, or
  /// sets them to 0. It is 0 if it lacks none.
  double lacks_below = 0;
  std::string columns{};     ///< of a text, each with its role and unit
  std::string why_no_flow{}; ///< if there is one that couldn't be read
};

/// A file or folder that may hold a history.
struct FieldSource {
  std::string path;
  std::string columns; ///< unless it is empty, this replaces the header of a text
  bool is_folder = false;
  std::string start{}; ///< the file's first bytes, after gzip is undone
};

/// One way to store a history. `read` gives the grid and the notes, or throws InputError.
struct FieldFormat {
  std::string_view name;
  bool has_columns; ///< that the key field_columns may name
  bool (*recognises)(const FieldSource&);
  FieldFile (*read)(const FieldSource&);
};

/// Reads a history of at least two times in the format that its content shows. `more_formats` are
/// tried first: they are for readers that need a library which this layer must not link.
FieldFile read_field(const std::string& path, const std::string& columns = "",
                     std::span<const FieldFormat> more_formats = {});

/// The same for text columns that are in memory. The result has no checksum.
FieldFile read_field_text(const TableFile& file, const std::string& columns);

/// The CRC-32 and the length of a history's bytes, wherever they lie. It parses nothing. Those of
/// JEWEL's files of the flow follow after a +.
std::string field_checksum(const std::string& path);

/// Whether a history is the one whose checksum was kept. Version 1.1 read no flow of JEWEL, and
/// kept no checksum of it.
inline bool is_same_history(const std::string& kept, const std::string& checksum) {
  return checksum == kept || checksum.starts_with(kept + "+");
}

} // namespace gluonscan
