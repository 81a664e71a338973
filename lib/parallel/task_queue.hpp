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
  /// How long a batch should take.
  static double batch_seconds(double ranks);

  TaskQueue(std::vector<bool> pending, const std::function<double(std::uint64_t)>& cost, int ranks);

  /// Empty when no task is left.
  Batch next();
  /// Tells how long a batch took, from which the sizes of the next ones follow.
  void finished(std::size_t tasks, double cost, double seconds, std::uint64_t subtasks = 0);
  /// Tells of more subtasks that the batches in hand have asked for, or have got.
  void count_subtasks(std::uint64_t asked, std::uint64_t done);

  std::uint64_t total() const { return total_; }
  std::uint64_t done() const { return done_; }
  /// Of the batches in hand. A task may yet ask for more.
  std::uint64_t subtasks_asked() const { return subtasks_asked_; }
  std::uint64_t subtasks_done() const { return subtasks_done_; }
  /// The share of the work that is done, by cost, and by subtasks within the batches in hand.
  double progress() const;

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
  std::uint64_t subtasks_asked_ = 0;
  std::uint64_t subtasks_done_ = 0;
  double past_subtasks_ = 0; ///< of the finished batches
};

} // namespace gluonscan
