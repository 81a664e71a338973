#include "history.hpp"

#include "database/output_file.hpp"
#include "fireball/hdf5/jet_data.hpp"
#include "fireball/readers/formats.hpp"
#include "input/byte_stream.hpp"
#include "input/text.hpp"
#include "output.hpp"
#include "parallel/shared_bytes.hpp"

#include <fmt/format.h>

#include <cmath>

namespace gluonscan {
namespace {

/// Every rank and every reader of a database reads the copy, to verify its checksum.
constexpr size_t max_copied_bytes = 1 << 20;

std::string describe_nodes(std::span<const double> nodes, const char* name) {
  return fmt::format("{} {} from {:.6g} to {:.6g}", nodes.size(), name, nodes.front(),
                     nodes.back());
}

/// Empty unless the history is one small text.
std::string small_text(const std::string& path, const FieldFile& field) {
  if (field.format != text_columns_format().name) {
    return "";
  }
  const std::string bytes = ByteStream(path, max_field_bytes).read(max_copied_bytes + 1);
  return bytes.size() <= max_copied_bytes ? decode_text(bytes, path) : "";
}

} // namespace

FieldFile read_history(LargeFile& file, const std::string& columns) {
  FieldFile field = read_field(file.path, columns, std::vector{jet_data_format()});
  if (field.checksum != file.checksum) {
    throw InputError(file.path + " changed while it was read: is it still being written?");
  }
  const FieldGrid& grid = field.grid;
  file.content =
      fmt::format("{}, {} flow: {}, {} and {} fm", field.format,
                  grid.flow_x().empty() ? "without" : "with", describe_nodes(grid.times(), "times"),
                  describe_nodes(grid.xs(), "x"), describe_nodes(grid.ys(), "y"));
  file.text = small_text(file.path, field);
  return field;
}

FieldReader reader_for(const Scan& scan, const FieldReader& of_field) {
  return scan.has("events_file") ? read_history : of_field;
}

FieldReader History::reader() {
  return [this](LargeFile& file, const std::string& columns) {
    if (!field_) {
      field_ = read_history(file, columns);
    }
    return *field_;
  };
}

void History::share(const World& world) {
  if (world.size() == 1) {
    return;
  }
  const SharedBytes shared =
      share_bytes(world, field_ ? field_->grid.bytes() : std::span<const std::byte>());
  if (shared.has_extra_copies && world.is_master()) {
    warn(fmt::format("some ranks can't share memory with their node, and each of them holds a copy "
                     "of the history, of {}",
                     format_bytes(shared.bytes.size())));
  }
  const int cut_in_MeV =
      world.maximum(field_ ? static_cast<int>(std::lround(1000 * field_->lacks_below)) : 0);
  if (!shared.bytes.empty()) {
    field_ = {.grid = FieldGrid(shared.bytes, shared.owner),
              .notes = {},
              .lacks_below = cut_in_MeV / 1000.0};
  }
}

} // namespace gluonscan
