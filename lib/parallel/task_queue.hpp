#pragma once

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

  TaskQueue(std::vector<bool> pending, const std::function<double(std::uint64_t)>& cost, int ranks);

  /// Empty when no task is left.
  Batch next();
  /// Tells how long a batch took, from which the sizes of the next ones follow.
  void finished(std::size_t tasks, double cost, double seconds);

  std::uint64_t total() const { return total_; }
  std::uint64_t done() const { return done_; }
  /// The share of the work that is done, by cost.
  double progress() const { return total_cost_ > 0 ? done_cost_ / total_cost_ : 1; }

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
  std::uint64_t total_ = 0;
  std::uint64_t done_ = 0;
  double total_cost_ = 0;
  double open_cost_ = 0;
  double done_cost_ = 0;
  double seconds_ = 0;
};

} // namespace gluonscan
