#pragma once

#include "scan/result.hpp"

/// From the solves of one method in one task to its entries, whatever goes wrong in them.
namespace gluonscan {

/// An entry to fill.
struct Target {
  double probe;
  double scale;
  Entry* entry;
  Numbers further_probes{};
};

/// Where a solve is read. Each place stands once, and they rise.
struct Places {
  std::vector<double> probes;
  std::vector<Numbers> further_probes; ///< by probe

  size_t size() const { return probes.size(); }
};

struct TaskSolver {
  /// Solves at the scan's tolerances times `tightening`.
  std::function<Curves(const Places& places, bool other_shape, double tightening)> solve;
  /// Whether a solve has asked for subtasks, and so is too long to be tried again with fewer
  /// probes.
  std::function<bool()> is_long;
  bool has_other_shape;
  Infinity infinite_probe;
  const Scan& scan;
  std::span<const Output> outputs;
};

/// Adds to `result` the causes for which entries are flagged or failed.
void fill_targets(std::span<const Target> targets, const TaskSolver& solver, TaskResult& result);

/// Inside a handler: why the std::exception in hand fails a point. Any other passes through.
Cause cause_of_current_exception();

/// A failure that was met elsewhere, such as on another rank.
class Failed : public Error {
public:
  explicit Failed(const Cause& cause) : Error(cause.text), reason(cause.reason) {}
  Reason reason;
};

} // namespace gluonscan
