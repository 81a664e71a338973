#pragma once

#include <functional>
#include <string>
#include <vector>

namespace gluonscan {

struct Timing {
  double seconds;
  /// The seconds of one zgbtrs solve with n = 400, kl = ku = 10 and one right-hand side.
  double yardstick;

  double yardsticks() const { return seconds / yardstick; }
};

/// The mean processor time of the pieces of work, each at the best of several rounds. The yardstick
/// is timed in the same way between them, so that a change in the machine's speed meets both.
Timing mean_time(const std::vector<std::function<void()>>& pieces, int rounds);

struct Usage {
  double seconds;
  double peak_megabytes; ///< of the largest process
};

/// Runs a command to its end, with its standard output in a file. It throws unless the exit code is
/// 0.
Usage run_process(const std::vector<std::string>& words, const std::string& output = "/dev/null");

/// The words that start a program on several ranks.
std::vector<std::string> with_mpirun(int ranks, const std::vector<std::string>& words);

/// A line of the benchmark's table.
void print_row(const std::string& work, const std::string& measured, const std::string& target = "",
               bool met = true);

} // namespace gluonscan
