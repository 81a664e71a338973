#pragma once

#include "scan/plan.hpp"

/// A plan's tasks and subtasks, shared among the threads of one process.
namespace gluonscan {

/// Takes the result of a task. The threads call it one at a time.
using TaskSink = std::function<void(std::uint64_t task, const TaskResult& result)>;

/// Hears how many points are finished, and returns whether to go on.
using Watcher = std::function<bool(std::uint64_t points)>;

/// Computes every task, to the same bits with any number of threads. The calling thread is one of
/// them, and alone calls `watcher`, if there is one: at the start, and then about ten times a
/// second. Returns false if that has stopped the work. No thread outlives the call, even if it
/// throws.
bool compute_in_threads(const Plan& plan, std::size_t threads, const TaskSink& sink,
                        const Watcher& watcher);

} // namespace gluonscan
