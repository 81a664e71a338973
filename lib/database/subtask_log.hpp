#pragma once

#include "choices/registry/observable.hpp"
#include "database/output_file.hpp"

#include <chrono>
#include <memory>
#include <unordered_map>

namespace gluonscan {

/// The results of the subtasks of unfinished tasks, in a file beside the database, so that a kill
/// loses little of a long task. docs/database.md describes the file.
///
/// A scan is right without it. So a fault of the file gets one warning, and ends its use.
class SubtaskLog {
public:
  /// Takes over the records of an earlier job, if that had the same `identity` and their tasks are
  /// still `pending`. The identity must name all that a result depends on, besides its subtask.
  SubtaskLog(const OutputFile& output, const std::string& identity,
             const std::function<bool(std::uint64_t task)>& pending);
  SubtaskLog(const SubtaskLog&) = delete;
  SubtaskLog& operator=(const SubtaskLog&) = delete;
  /// Removes the file if no task needs it.
  ~SubtaskLog();

  std::optional<Numbers> recall(const Numbers& subtask);
  /// Ignores a failure, which another try might not meet.
  void keep(const Numbers& subtask, const Numbers& result);
  void forget(std::uint64_t task);
  /// The number of results that it holds.
  std::size_t size() const;

  /// Removes the log of a database, if there is one.
  static void discard(const OutputFile& output);

private:
  class File;

  struct Place {
    std::uint64_t offset;
    std::uint64_t bytes;
  };

  void load(const std::function<bool(std::uint64_t)>& pending);
  void note(const Numbers& subtask, Place place);
  void compact();
  void attempt(const std::function<void()>& action);

  const OutputFile& output_;
  std::string path_;
  std::string header_;
  std::unique_ptr<File> file_; ///< null after a fault
  /// By task, and then by the hash of the subtask.
  std::map<std::uint64_t, std::unordered_map<std::size_t, Place>> places_;
  std::uint64_t end_ = 0;
  std::uint64_t needed_bytes_ = 0;
  std::chrono::steady_clock::time_point last_sync_ = std::chrono::steady_clock::now();
};

} // namespace gluonscan
