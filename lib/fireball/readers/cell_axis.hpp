#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

namespace gluonscan {

/// Coordinates that are closer than this, in fm, are one node that was rounded in two ways.
inline constexpr double same_node = 1e-4;

/// The values of one coordinate in the rows of a file, from which the grid's axis is found.
class CellAxis {
public:
  using Id = std::uint16_t;

  /// Nothing if there are more values than an Id can tell apart.
  std::optional<Id> add(double value);
  double value_of(Id id) const { return values_[id]; }

  /// Sorts the values into nodes. Call it once, after the last `add`.
  void settle();
  const std::vector<double>& nodes() const { return nodes_; }
  std::size_t node_of(Id id) const { return node_of_[id]; }

  /// Restores the nodes of an even axis that lie between two hot spots, and so are in no row.
  void fill_gaps();
  /// Adds a node before the first or after the last.
  void extend(bool before, bool after);
  /// Adds the mirror images of the nodes. The first must be 0.
  void mirror();

private:
  void insert(std::size_t position, double node);

  std::unordered_map<double, Id> ids_;
  std::vector<double> values_; ///< by Id
  Id latest_ = 0;
  std::vector<double> nodes_;
  std::vector<std::size_t> node_of_; ///< by Id
};

} // namespace gluonscan
