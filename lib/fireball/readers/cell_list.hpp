#pragma once

#include "fireball/readers/cell_axis.hpp"
#include "fireball/readers/field_file.hpp"

#include <array>
#include <cmath>
#include <deque>

namespace gluonscan {

/// The cells of a text file, in any order, from which its grid is found. A cell takes 12 bytes, or
/// 20 with flow, which is less than its row.
class CellList {
public:
  enum class Content { temperature, temperature_and_flow, density };

  /// `name` is for messages.
  CellList(std::string name, Content content) : name_(std::move(name)), content_(content) {}

  /// `place` is tau, x and y.
  void add(const std::array<double, 3>& place, float value, float flow_x = 0, float flow_y = 0);
  /// A cell without a value, which must turn out to be cold. `line` is for a message, or 0.
  void add_blank(const std::array<double, 3>& place, std::size_t line);
  bool holds(const std::array<double, 3>& place) const;
  Content content() const { return content_; }
  float peak() const { return peak_; }

  /// Mirrors a quadrant, and takes left-out cells as cold unless the file looks cut off or ragged.
  /// A density is divided by its peak.
  FieldFile to_field() &&;

private:
  struct Cell {
    std::array<CellAxis::Id, 3> ids;
    float value;
  };

  [[noreturn]] void refuse(std::string_view cause) const;
  std::size_t node(const Cell& cell, std::size_t axis) const {
    return axes_[axis].node_of(cell.ids[axis]);
  }
  std::vector<std::size_t> counts_along(std::size_t axis) const;
  void check_size() const;
  void check_is_grid() const;
  void check_one_grid() const;
  void check_not_cut_off() const;
  void check_no_holes(const FieldGrid& grid, const std::vector<bool>& is_listed) const;
  bool is_quadrant(std::vector<std::string>& notes) const;
  void add_cold_rim(std::size_t axis, bool is_mirrored);
  void drop_repeated_start(std::vector<std::string>& notes);
  [[noreturn]] void refuse_two_values(const Cell& cell) const;
  [[noreturn]] void refuse_blank(const FieldGrid& grid, std::size_t index) const;
  FieldGrid::Draft fill(bool is_mirrored, std::vector<bool>& is_listed) const;

  std::string name_;
  Content content_;
  std::array<CellAxis, 3> axes_;
  std::deque<Cell> cells_; ///< A vector would double its memory as it grows.
  std::deque<std::array<float, 2>> flows_;
  std::deque<std::size_t> blank_lines_; ///< of the cells that hold NaN
  float peak_ = 0;
  float lowest_ = INFINITY;
};

} // namespace gluonscan
