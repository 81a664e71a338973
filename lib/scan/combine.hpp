#pragma once

#include "input/scan/scan.hpp"

#include <cstdint>
#include <optional>

/// Scans of the same physics, which may differ in axis values, labels, methods and tolerance.
namespace gluonscan {

/// What becomes of two scans that each give a key one choice, and not the same.
enum class SingleChoices { differ, join };

/// What makes the two scans other physics, naming the key, or nothing.
std::optional<std::string> find_difference(const Scan& old_scan, const Scan& new_scan,
                                           SingleChoices single);

/// Which of two scans' values each tolerance takes.
enum class Tolerances { tighter, looser };

/// A scan with the axis values and methods of both. An axis that gains values is sorted.
Scan unite(const Scan& old_scan, const Scan& new_scan, Tolerances tolerances);

/// Whether the scans have the same points in the same order, and the same methods and tolerance.
bool is_same_scan(const Scan& a, const Scan& b);

/// Finds the points of a united scan in one of its parts.
class PointMap {
public:
  PointMap(const Scan& whole, const Scan& part);

  std::optional<std::uint64_t> point_in_part(std::uint64_t point) const;
  std::optional<std::size_t> method_in_part(std::size_t method) const { return methods_[method]; }

private:
  const Scan* whole_;
  /// For each value of each axis, what it adds to the number of the part's point.
  std::vector<std::vector<std::optional<std::uint64_t>>> offsets_;
  std::vector<std::optional<std::size_t>> methods_;
};

} // namespace gluonscan
