#pragma once

#include "database/lock_file.hpp"

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

namespace gluonscan {

/// The sole right to write a database, for as long as this object lives.
class OutputFile {
public:
  /// Throws if another job holds the file, or if it can't be written.
  explicit OutputFile(const std::string& path, const Turns& turns = {});

  /// As the user gave it.
  const std::string& path() const { return path_; }
  /// An empty file counts as none.
  bool exists() const;
  /// False on a file system that has no locks.
  bool is_locked() const { return lock_->is_held(); }

  /// Has `write` make the new file under another name, and then puts it in place in one step.
  void replace(std::uint64_t bytes, const std::function<void(const std::string&)>& write) const;

private:
  [[noreturn]] void refuse(const std::string& cause) const;

  std::string path_;
  std::string target_; ///< with its links resolved
  std::optional<LockFile> lock_;
};

/// Such as "12.3 MB".
std::string format_bytes(std::uint64_t bytes);

} // namespace gluonscan
