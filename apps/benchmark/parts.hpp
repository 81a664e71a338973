#pragma once

#include <filesystem>
#include <string>
#include <vector>

/// The parts of the benchmark. Each prints its rows. A new one is a file with a function
/// `void benchmark_NAME(const Workshop&)`, and a line in parts.cpp.
namespace gluonscan {

struct Workshop {
  std::filesystem::path self;    ///< this program
  std::filesystem::path program; ///< gluonscan
  std::filesystem::path scratch; ///< a folder for databases
};

struct Part {
  std::string name;
  void (*run)(const Workshop&);
};

std::vector<Part> parts();

/// Under mpirun: hands out tasks that do nothing, and prints the master's seconds a request.
void time_requests();

} // namespace gluonscan
