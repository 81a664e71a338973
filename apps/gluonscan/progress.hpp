#pragma once

#include "parallel/launch.hpp"
#include "parallel/stop.hpp"
#include "parallel/work_count.hpp"

namespace gluonscan {

/// A bar on a terminal, and plain lines, ever further apart, in a log.
class Progress {
public:
  explicit Progress(const Launch& launch);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// Prints if it is time to.
  void update(const WorkCount& work);
  /// Takes the bar off the terminal, so that other text can stand there.
  void clear();
  /// The same, unless standard output goes to a file, and so never reaches the terminal.
  void make_way_for_rows();

private:
  Stopwatch watch_;
  bool on_terminal_;
  bool bar_is_shown_ = false;
  double next_;
};

} // namespace gluonscan
