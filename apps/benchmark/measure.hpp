#pragma once

#include <functional>
#include <string>
#include <vector>

namespace gluonscan {

/// The least time, in seconds, that each piece of work takes. The pieces take turns, so that a
/// change in the machine's speed meets them all.
std::vector<double> best_seconds(const std::vector<std::function<void()>>& pieces, int rounds);

/// The seconds of one zgbtrs solve with n = 400, kl = ku = 10 and one right-hand side.
double yardstick_seconds();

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
