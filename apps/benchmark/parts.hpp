#pragma once

#include <filesystem>

/// The parts of the benchmark. Each prints its rows.
namespace gluonscan {

struct Workshop {
  std::filesystem::path self;    ///< this program
  std::filesystem::path program; ///< gluonscan
  std::filesystem::path scratch; ///< a folder for databases
};

void benchmark_solver();
void benchmark_nested();
void benchmark_grid(const Workshop& workshop);
void benchmark_scaling(const Workshop& workshop);
void benchmark_ranks(const Workshop& workshop);

/// Under mpirun: hands out tasks that do nothing, and prints the master's seconds a request.
void time_requests();

} // namespace gluonscan
