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
  struct Options {
    bool overwrite = false; ///< whether what a user added to the old file is to go with it
    Turns turns;
    std::function<void(const std::string&)> warn = [](const std::string&) {};
  };

  /// Throws if another job holds the file, or if it can't be written.
  OutputFile(const std::string& path, Options options);
  explicit OutputFile(const std::string& path) : OutputFile(path, Options()) {}

  /// As the user gave it.
  const std::string& path() const { return path_; }
  /// The name of a side file, which lies beside the target of a link.
  std::string beside(const char* suffix) const { return target_ + suffix; }
  void warn(const std::string& message) const { options_.warn(message); }
  /// An empty file counts as none.
  bool exists() const;
  /// False on a file system that has no locks.
  bool is_locked() const { return lock_->is_held(); }

  /// Has `write` make the new file under another name, and then puts it in place in one step. It
  /// takes over the old file's permissions and what a user added, or warns of what it can't.
  void replace(std::uint64_t bytes, const std::function<void(const std::string&)>& write) const;

private:
  void take_over(const std::string& partial) const;
  std::string keep_old_file() const;
  [[noreturn]] void refuse(const std::string& cause) const;

  std::string path_;
  std::string target_; ///< with its links resolved
  Options options_;
  std::optional<LockFile> lock_;
};

/// Such as "12.3 MB".
std::string format_bytes(std::uint64_t bytes);

} // namespace gluonscan
