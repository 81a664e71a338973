#pragma once

#include "parallel/messages.hpp"
#include "parallel/task_queue.hpp"

#include <optional>
#include <span>

namespace gluonscan {

/// Where the master keeps the results of subtasks for later. None of these may throw.
struct Memory {
  std::function<std::optional<Numbers>(const Numbers& subtask)> recall = [](const Numbers&) {
    return std::nullopt;
  };
  std::function<void(const Numbers& subtask, const Numbers& result)> keep = [](const Numbers&,
                                                                               const Numbers&) {};
  /// These tasks are done.
  std::function<void(std::span<const std::uint64_t> tasks)> forget = [](auto) {};
  /// Subtasks with the same identity have the same result, and are computed once. Most have none.
  std::function<std::span<const double>(const Numbers& subtask)> identity = [](const Numbers&) {
    return std::span<const double>();
  };
};

struct Job {
  /// Does the tasks. When `checkpoint` or `share` throws Stopped, it must save what it has and let
  /// the exception pass.
  std::function<void(std::span<const std::uint64_t> tasks, const Checkpoint& checkpoint,
                     const Share& share)>
      work;
  /// Computes a subtask of any rank. Only a job that has this may call `share`.
  std::function<Numbers(const Numbers& subtask, const Checkpoint& checkpoint)> subtask;
  /// Whether this rank wants the whole job to stop.
  std::function<bool()> wants_stop = [] { return false; };
  /// Called now and then on the master.
  std::function<void(const TaskQueue&)> report = [](const TaskQueue&) {};
  Memory memory;
};

} // namespace gluonscan
