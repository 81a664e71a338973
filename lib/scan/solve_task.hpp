#pragma once

#include "scan/result.hpp"

/// From the solves of one method in one task to its entries, whatever goes wrong in them.
namespace gluonscan {

/// An entry to fill.
struct Target {
  double probe;
  double scale;
  Entry* entry;
};

struct TaskSolver {
  std::function<Curves(std::span<const double> probes, bool other_shape)> solve;
  bool has_other_shape;
  Infinity infinite_probe;
  double tolerance;
};

/// Returns the gravest reason for which an entry is flagged or failed.
Reason fill_targets(std::span<const Target> targets, const TaskSolver& solver);

/// Inside a handler: why the std::exception in hand fails a point. Any other passes through.
Reason reason_of_current_exception();

/// A failure that was met elsewhere, such as on another rank.
class Failed : public Error {
public:
  explicit Failed(Reason reason) : Error(explain(reason)), reason(reason) {}
  Reason reason;
};

} // namespace gluonscan
