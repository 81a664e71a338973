#include "measure.hpp"

#include "gluonscan/error.hpp"
#include "numerics/basics.hpp"
#include "parallel/stop.hpp"

#include <fmt/core.h>

#include <algorithm>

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

} // namespace

std::vector<double> best_seconds(const std::vector<std::function<void()>>& pieces, int rounds) {
  std::vector<double> best(pieces.size(), infinity);
  for (int round = 0; round < rounds; ++round) {
    for (size_t i = 0; i < pieces.size(); ++i) {
      const Stopwatch watch;
      pieces[i]();
      best[i] = std::min(best[i], watch.seconds());
    }
  }
  return best;
}

double yardstick_seconds() {
  constexpr int n = 400;
  constexpr int band = 10;
  constexpr int rows = 3 * band + 1;
  constexpr int one = 1;
  constexpr int solves = 1000;
  std::vector<Complex> matrix(size_t{rows} * n);
  for (size_t i = 0; i < matrix.size(); ++i) {
    matrix[i] = std::polar(i % rows == size_t{2} * band ? 30.0 : 1.0, to_real(i));
  }
  std::vector<int> pivots(n);
  int info = 0;
  zgbtrf_(&n, &n, &band, &band, matrix.data(), &rows, pivots.data(), &info);
  std::vector<Complex> side(n);
  const auto solve = [&] {
    for (int i = 0; i < solves; ++i) {
      std::fill(side.begin(), side.end(), Complex(1, 1));
      zgbtrs_("N", &n, &band, &band, &one, matrix.data(), &rows, pivots.data(), side.data(), &n,
              &info, 1);
    }
  };
  return best_seconds({solve}, 10)[0] / solves;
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
