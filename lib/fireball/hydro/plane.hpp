#pragma once

#include "fireball/fireball.hpp"

#include <algorithm>

namespace gluonscan {

/// A rectangle of the nodes (i, j) of a square lattice, whose last ones are `i_end - 1` and
/// `j_end - 1`.
struct Window {
  long i_begin = 0;
  long i_end = 0;
  long j_begin = 0;
  long j_end = 0;

  bool operator==(const Window&) const = default;
  bool is_empty() const { return i_begin >= i_end || j_begin >= j_end; }
  /// The distance in memory from (i, j) to (i + 1, j).
  size_t stride() const { return static_cast<size_t>(j_end - j_begin); }
  size_t size() const { return static_cast<size_t>(i_end - i_begin) * stride(); }
  size_t index(long i, long j) const {
    return static_cast<size_t>(i - i_begin) * stride() + static_cast<size_t>(j - j_begin);
  }

  Window widened(long nodes) const {
    return {i_begin - nodes, i_end + nodes, j_begin - nodes, j_end + nodes};
  }
  /// The smallest that holds both.
  Window joined(const Window& other) const {
    if (is_empty() || other.is_empty()) {
      return is_empty() ? other : *this;
    }
    return {std::min(i_begin, other.i_begin), std::max(i_end, other.i_end),
            std::min(j_begin, other.j_begin), std::max(j_end, other.j_end)};
  }
  /// Calls `visit(i, j)` for each node that both hold.
  template <class Visit> void for_each_shared(const Window& other, Visit visit) const {
    const long j_first = std::max(j_begin, other.j_begin);
    const long j_last = std::min(j_end, other.j_end);
    for (long i = std::max(i_begin, other.i_begin); i < std::min(i_end, other.i_end); ++i) {
      for (long j = j_first; j < j_last; ++j) {
        visit(i, j);
      }
    }
  }
  template <class Visit> void for_each(Visit visit) const { for_each_shared(*this, visit); }
};

/// A function of the transverse plane at the nodes x = i cell, y = j cell. It is 0 outside them.
struct Plane {
  double cell; ///< in fm
  Window window;
  std::vector<float> values; ///< by `Window::index`

  Plane(double spacing, const Window& nodes) : cell(spacing), window(nodes), values(nodes.size()) {}

  Place place(long i, long j) const { return {to_real(i) * cell, to_real(j) * cell}; }
  float& at(long i, long j) { return values[window.index(i, j)]; }
  float at(long i, long j) const { return values[window.index(i, j)]; }
  double integral() const {
    double sum = 0;
    for (const float value : values) {
      sum += value;
    }
    return sum * square(cell);
  }
};

} // namespace gluonscan
