#pragma once

#include <chrono>

namespace gluonscan {

/// Thrown to abandon the work in hand. It is no std::exception, so that it is never taken for the
/// failure of a task.
struct Stopped {};

/// Makes SIGUSR1, SIGINT and SIGTERM ask for an orderly stop.
void catch_stop_signals();

/// The signal that asked for a stop, or 0.
int stop_signal();

class Stopwatch {
public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

} // namespace gluonscan
