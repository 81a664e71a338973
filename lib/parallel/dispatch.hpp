#pragma once

#include "parallel/task_queue.hpp"
#include "parallel/world.hpp"

#include <span>

/// The master hands out batches on request, and works too: it answers from inside its own tasks.
namespace gluonscan {

struct Job {
  /// Does the tasks, and calls `checkpoint` often. When that throws Stopped, it must save what it
  /// has and let the exception pass.
  std::function<void(std::span<const std::uint64_t> tasks, const std::function<void()>& checkpoint)>
      work;
  /// Whether this rank wants the whole job to stop.
  std::function<bool()> wants_stop = [] { return false; };
  /// Called now and then on the master.
  std::function<void(const TaskQueue&)> report = [](const TaskQueue&) {};
};

struct Outcome {
  bool stopped = false;
  std::string error;          ///< the first that any rank met
  std::uint64_t requests = 0; ///< that the master answered
  double serving_seconds = 0; ///< that it spent on them
};

/// On rank 0. It returns when every worker has.
Outcome lead(const World& world, TaskQueue& queue, const Job& job);

/// On every other rank.
void follow(const World& world, const Job& job);

} // namespace gluonscan
