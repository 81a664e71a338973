#pragma once

#include "parallel/launch.hpp"
#include "parallel/stop.hpp"
#include "parallel/task_queue.hpp"

namespace gluonscan {

/// A bar on a terminal, and plain lines, ever further apart, in a log.
class Progress {
public:
  explicit Progress(const Launch& launch);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// Prints if it is time to.
  void update(const TaskQueue& queue);

private:
  Stopwatch watch_;
  bool on_terminal_;
  bool bar_is_shown_ = false;
  double next_;
};

} // namespace gluonscan
