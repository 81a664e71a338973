#pragma once

#include "parallel/work_count.hpp"

#include <cstdint>
#include <functional>
#include <vector>

namespace gluonscan {

struct Batch {
  std::vector<std::uint64_t> tasks; ///< in rising order
  double cost = 0;
};

/// Hands out tasks, costly ones first, in batches that shrink towards the end. It keeps one bit a
/// task.
class TaskQueue {
public:
  static constexpr std::size_t max_batch = 4096;
  /// How long a batch should take.
  static double batch_seconds(double ranks);

  TaskQueue(std::vector<bool> pending, const std::function<double(std::uint64_t)>& cost, int ranks);

  /// Empty when no task is left.
  Batch next();
  /// Tells how long a batch took, from which the sizes of the next ones follow.
  void finished(std::size_t tasks, double cost, double seconds, std::uint64_t subtasks = 0);
  /// Tells of more subtasks that the batches in hand have asked for, or have got.
  void count_subtasks(std::uint64_t asked, std::uint64_t done);

  const WorkCount& work() const { return work_; }

private:
  /// Neighbouring tasks, which are taken to cost the same.
  struct Segment {
    std::uint64_t next;
    std::uint64_t end;
    double cost;
  };

  std::vector<bool> pending_;
  std::vector<Segment> segments_;
  std::size_t segment_ = 0;
  double ranks_;
  WorkCount work_;
  double open_cost_ = 0;
  double seconds_ = 0;
};

} // namespace gluonscan
