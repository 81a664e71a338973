#pragma once

#include "input/ini.hpp"
#include "numerics/basics.hpp"

#include <cstdint>

namespace gluonscan {

struct Shard {
  std::uint64_t index = 0;
  std::uint64_t count = 1;

  /// Both 0 to N - 1 and 1 to N number all the shards.
  bool holds(std::uint64_t task) const { return task % count == index % count; }
};

struct Arguments {
  std::string command; ///< "help" and "version" too
  std::vector<std::string> files;
  std::vector<Setting> flags; ///< the scan's keys
  std::string stepper;        ///< one of `stepper_names()`
  std::vector<std::string> petsc_options;
  std::string output;
  bool overwrite = false;
  bool quiet = false;
  double time_limit = infinity;
  Shard shard;

  std::string scan_file() const { return files.empty() ? "" : files[0]; }
};

/// Throws an InputError for a command line that makes no sense.
Arguments parse_arguments(const std::vector<std::string>& words);

std::string help_text();

} // namespace gluonscan
