#include "fireball/field_grid.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <stdexcept>

namespace gluonscan {
namespace {

/// What starts the block. The three axes follow as doubles, and then each quantity as floats.
struct GridShape {
  std::uint64_t times = 0;
  std::uint64_t xs = 0;
  std::uint64_t ys = 0;
  std::uint64_t quantities = 0; ///< T, or T with two components of the flow

  std::size_t cells() const { return times * xs * ys; }
  std::size_t cells_offset() const {
    return sizeof(GridShape) + (times + xs + ys) * sizeof(double);
  }
  std::size_t bytes() const { return cells_offset() + quantities * cells() * sizeof(float); }
  /// The bound keeps `bytes()` from overflowing.
  bool is_valid() const {
    return std::max({times, xs, ys}) < (1U << 19) && (quantities == 1 || quantities == 3);
  }
};

} // namespace

FieldGrid::FieldGrid(std::span<const std::byte> bytes, std::shared_ptr<const void> owner)
    : owner_(std::move(owner)), bytes_(bytes) {
  GridShape shape;
  if (bytes.size() >= sizeof shape) {
    std::memcpy(&shape, bytes.data(), sizeof shape);
  }
  if (!shape.is_valid() || shape.bytes() != bytes.size() ||
      reinterpret_cast<std::uintptr_t>(bytes.data()) % alignof(double) != 0) {
    throw std::invalid_argument("these bytes are not an aligned grid of a field");
  }
  const auto* axes = reinterpret_cast<const double*>(bytes.data() + sizeof shape);
  times_ = {axes, shape.times};
  xs_ = {axes + shape.times, shape.xs};
  ys_ = {axes + shape.times + shape.xs, shape.ys};
  const auto* cells = reinterpret_cast<const float*>(bytes.data() + shape.cells_offset());
  temperatures_ = {cells, shape.cells()};
  if (shape.quantities == 3) {
    flow_x_ = {cells + shape.cells(), shape.cells()};
    flow_y_ = {cells + 2 * shape.cells(), shape.cells()};
  }
}

FieldGrid::Draft::Draft(const std::vector<double>& times, const std::vector<double>& xs,
                        const std::vector<double>& ys, bool has_flow) {
  const GridShape shape{times.size(), xs.size(), ys.size(), has_flow ? 3U : 1U};
  if (!shape.is_valid()) {
    throw std::invalid_argument("an axis of a field is too long");
  }
  // With calloc, the pages that hold only cold cells take no memory.
  const std::shared_ptr<void> block(std::calloc(shape.bytes(), 1), [](void* p) { std::free(p); });
  if (!block) {
    throw std::bad_alloc();
  }
  auto* bytes = static_cast<std::byte*>(block.get());
  std::memcpy(bytes, &shape, sizeof shape);
  auto* node = reinterpret_cast<double*>(bytes + sizeof shape);
  for (const std::vector<double>* axis : {&times, &xs, &ys}) {
    node = std::copy(axis->begin(), axis->end(), node);
  }
  cells_ = reinterpret_cast<float*>(bytes + shape.cells_offset());
  grid_ = FieldGrid({bytes, shape.bytes()}, block);
}

} // namespace gluonscan
