#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

namespace gluonscan {

/// A 2+1D history on a rectilinear grid, whose axes rise and may be uneven. With one time it also
/// serves for a density in the transverse plane, which then takes the temperature's place.
///
/// It is a view on one block of bytes that holds no pointer. A copy is cheap, and the block may lie
/// in memory that several processes share.
class FieldGrid {
public:
  class Draft;

  FieldGrid() = default;
  /// A view on the `bytes()` of another grid, or on a copy of them that is aligned as a double.
  /// `owner` keeps them alive. Throws std::invalid_argument if they are no grid.
  FieldGrid(std::span<const std::byte> bytes, std::shared_ptr<const void> owner);

  std::span<const double> times() const { return times_; } ///< in fm
  std::span<const double> xs() const { return xs_; }       ///< in fm
  std::span<const double> ys() const { return ys_; }       ///< in fm

  /// In GeV, by `index`. A cell that the file leaves out holds 0.
  std::span<const float> temperatures() const { return temperatures_; }
  /// The transverse four-velocity, by `index`. Both are empty without flow.
  std::span<const float> flow_x() const { return flow_x_; }
  std::span<const float> flow_y() const { return flow_y_; }

  std::size_t index(std::size_t it, std::size_t ix, std::size_t iy) const {
    return (it * xs_.size() + ix) * ys_.size() + iy;
  }
  std::span<const std::byte> bytes() const { return bytes_; }

private:
  std::shared_ptr<const void> owner_;
  std::span<const std::byte> bytes_;
  std::span<const double> times_, xs_, ys_;
  std::span<const float> temperatures_, flow_x_, flow_y_;
};

/// A grid that is being filled. Its cells start at 0.
class FieldGrid::Draft {
public:
  Draft(const std::vector<double>& times, const std::vector<double>& xs,
        const std::vector<double>& ys, bool has_flow);

  /// The flow is dropped if the grid has none.
  void set(std::size_t index, float temperature, float flow_x = 0, float flow_y = 0) {
    cells_[index] = temperature;
    if (!grid_.flow_x_.empty()) {
      cells_[grid_.temperatures_.size() + index] = flow_x;
      cells_[2 * grid_.temperatures_.size() + index] = flow_y;
    }
  }
  const FieldGrid& grid() const { return grid_; }

private:
  FieldGrid grid_;
  float* cells_ = nullptr;
};

} // namespace gluonscan
