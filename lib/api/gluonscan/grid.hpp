/// @file
/// Interpolation in a finished database.
#pragma once

#include "gluonscan/error.hpp"

#include <initializer_list>
#include <memory>
#include <string>
#include <vector>

struct gluonscan_grid;

namespace gluonscan {

/// Interpolates one dataset of a finished database, by cubics along each axis. It holds the values
/// in memory, starts neither MPI nor PETSc, and may be used by many threads at once.
class GLUONSCAN_API Grid {
public:
  /// Reads a dataset into memory.
  /// @param path the database.
  /// @param dataset a method, or a name such as "full_error" or "full_p0".
  /// @throws InputError for a file that is unreadable or unfinished, or fails a checksum.
  explicit Grid(const std::string& path, const std::string& dataset = "full");

  /// The axes that have several values, in the order that a point gives them.
  const std::vector<std::string>& axes() const;
  /// The values of one of them, rising. Those of a labelled axis are 0, 1, 2 and so on.
  const std::vector<double>& nodes(const std::string& axis) const;
  /// The choices or ranges of a labelled axis, in the order of its nodes. Any other axis has none.
  const std::vector<std::string>& labels(const std::string& axis) const;
  /// The coordinate that stands for a label in a point.
  /// @throws RangeError if the axis lacks the label.
  double node(const std::string& axis, const std::string& label) const;
  /// Whether every value met its tolerance.
  bool converged() const;

  /// The value at a point, whose coordinates are in the order of `axes()`.
  /// @throws RangeError outside the axes, unless by a rounding error.
  double operator()(std::initializer_list<double> point) const {
    return interpolate(point.begin(), point.size());
  }
  /// The same for a vector.
  double operator()(const std::vector<double>& point) const {
    return interpolate(point.data(), point.size());
  }

private:
  friend struct ::gluonscan_grid;
  double interpolate(const double* point, std::size_t size) const;

  struct Data;
  std::shared_ptr<const Data> data_;
};

} // namespace gluonscan
