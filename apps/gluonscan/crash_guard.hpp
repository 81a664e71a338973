#pragma once

#include <csignal>
#include <string>

namespace gluonscan {

/// HDF5 keeps texts without a checksum, and crashes on some damage to them. While this lives, a
/// crash ends the program with a message that names the file, and the exit code of bad input.
class CrashGuard {
public:
  explicit CrashGuard(const std::string& path);
  CrashGuard(const CrashGuard&) = delete;
  CrashGuard& operator=(const CrashGuard&) = delete;
  ~CrashGuard();

private:
  std::string message_;
  struct sigaction before_ {};
};

} // namespace gluonscan
