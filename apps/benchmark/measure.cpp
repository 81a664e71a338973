#include "measure.hpp"

#include "errors/error.hpp"
#include "numerics/basics.hpp"
#include "parallel/stop.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ctime>

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

extern "C" {
void zgbtrf_(const int* m, const int* n, const int* kl, const int* ku, gluonscan::Complex* ab,
             const int* ldab, int* pivots, int* info);
void zgbtrs_(const char* trans, const int* n, const int* kl, const int* ku, const int* nrhs,
             const gluonscan::Complex* ab, const int* ldab, const int* pivots,
             gluonscan::Complex* b, const int* ldb, int* info, std::size_t trans_length);
}

namespace gluonscan {
namespace {

/// The environment before MPI has written into it, which would make a child part of this job.
const std::vector<std::string> first_environment = [] {
  std::vector<std::string> entries;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    entries.emplace_back(*entry);
  }
  return entries;
}();

std::vector<char*> pointers_to(const std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  std::transform(words.begin(), words.end(), pointers.begin(),
                 [](const std::string& word) { return const_cast<char*>(word.c_str()); });
  return pointers;
}

/// Counts only the time in which this thread runs, so that other programs disturb it little.
class ProcessorWatch {
public:
  double seconds() const { return now() - start_; }

private:
  static double now() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return to_real(time.tv_sec) + 1e-9 * to_real(time.tv_nsec);
  }

  double start_ = now();
};

class Yardstick {
public:
  Yardstick() : matrix_(size_t{rows} * n), pivots_(n), side_(n) {
    for (size_t i = 0; i < matrix_.size(); ++i) {
      matrix_[i] = std::polar(i % rows == size_t{2} * band ? 30.0 : 1.0, to_real(i));
    }
    zgbtrf_(&n, &n, &band, &band, matrix_.data(), &rows, pivots_.data(), &info_);
  }

  double seconds() {
    constexpr int solves = 30;
    constexpr int one = 1;
    const ProcessorWatch watch;
    for (int i = 0; i < solves; ++i) {
      std::fill(side_.begin(), side_.end(), Complex(1, 1));
      zgbtrs_("N", &n, &band, &band, &one, matrix_.data(), &rows, pivots_.data(), side_.data(), &n,
              &info_, 1);
    }
    return watch.seconds() / solves;
  }

private:
  static constexpr int n = 400;
  static constexpr int band = 10;
  static constexpr int rows = 3 * band + 1;
  std::vector<Complex> matrix_;
  std::vector<int> pivots_;
  std::vector<Complex> side_;
  int info_ = 0;
};

} // namespace

Timing mean_time(const std::vector<std::function<void()>>& pieces, int rounds) {
  Yardstick yardstick;
  std::vector<Timing> best(pieces.size(), {infinity, infinity});
  for (int round = 0; round < rounds; ++round) {
    for (size_t i = 0; i < pieces.size(); ++i) {
      const ProcessorWatch watch;
      pieces[i]();
      best[i].seconds = std::min(best[i].seconds, watch.seconds());
      best[i].yardstick = std::min(best[i].yardstick, yardstick.seconds());
    }
  }
  Timing mean{0, 0};
  for (const Timing& each : best) {
    mean.seconds += each.seconds / to_real(best.size());
    mean.yardstick += each.yardstick / to_real(best.size());
  }
  return mean;
}

Usage run_process(const std::vector<std::string>& words, const std::string& output) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output.c_str(),
                                   O_WRONLY | O_CREAT | O_TRUNC, 0666);
  const Stopwatch watch;
  pid_t child = 0;
  const int failure =
      posix_spawnp(&child, words[0].c_str(), &actions, nullptr, pointers_to(words).data(),
                   pointers_to(first_environment).data());
  posix_spawn_file_actions_destroy(&actions);
  int status = 0;
  rusage usage{};
  if (failure != 0 || wait4(child, &status, 0, &usage) < 0 || status != 0) {
    throw Error(words[0] + " failed");
  }
  return {watch.seconds(), to_real(usage.ru_maxrss) / 1024};
}

std::vector<std::string> with_mpirun(int ranks, const std::vector<std::string>& words) {
  std::vector<std::string> all{"mpirun", "--allow-run-as-root", "--oversubscribe", "-n",
                               std::to_string(ranks)};
  all.insert(all.end(), words.begin(), words.end());
  return all;
}

void print_row(const std::string& work, const std::string& measured, const std::string& target,
               bool met) {
  fmt::print("| {} | {} | {}{} |\n", work, measured, target, met ? "" : ": **missed**");
  std::fflush(stdout);
}

} // namespace gluonscan
