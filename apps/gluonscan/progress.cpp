#include "progress.hpp"

#include "output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include <unistd.h>

namespace gluonscan {
namespace {

/// Under mpirun a rank writes into a pipe, so what counts is where mpirun writes.
bool writes_to_terminal(const Launch& launch) {
  if (launch.caller == Caller::user) {
    return isatty(STDERR_FILENO) != 0;
  }
  std::error_code failure;
  if (std::filesystem::is_regular_file("/proc/self/fd/2", failure)) { // A script's own log.
    return false;
  }
  const std::string target =
      std::filesystem::read_symlink(fmt::format("/proc/{}/fd/2", getppid()), failure);
  return target.starts_with("/dev/pts/") || target.starts_with("/dev/tty");
}

} // namespace

Progress::Progress(const Launch& launch)
    : on_terminal_(writes_to_terminal(launch)), next_(on_terminal_ ? 0.2 : 2) {}

Progress::~Progress() { clear(); }

void Progress::clear() {
  if (std::exchange(bar_is_shown_, false)) {
    std::fputs("\r\033[K", stderr);
  }
}

void Progress::make_way_for_rows() {
  if (std::error_code unknown;
      bar_is_shown_ && !std::filesystem::is_regular_file("/proc/self/fd/1", unknown)) {
    clear();
  }
}

void Progress::update(const WorkCount& work) {
  const double seconds = watch_.seconds();
  if (seconds < next_) {
    return;
  }
  next_ = seconds + (on_terminal_ ? 0.2 : std::min(seconds, 300.0));
  const double share = std::min(work.share(), 1.0);
  const std::string line =
      fmt::format("{:3.0f} %, {} of {} tasks", 100 * share, work.done, work.total) +
      (work.subtasks_asked > 0
           ? fmt::format(", {} of {} subtasks so far", work.subtasks_done, work.subtasks_asked)
           : "") +
      (work.done > 0 ? ", " + format_duration(seconds * (1 - share) / share) + " left" : "");
  if (on_terminal_) {
    const std::string filled(static_cast<size_t>(24 * share), '#');
    std::fputs(fmt::format("\r[{:.<24}] {}\033[K", filled, line).c_str(), stderr);
    bar_is_shown_ = true;
  } else {
    tell(line);
  }
}

} // namespace gluonscan
