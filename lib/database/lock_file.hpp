#pragma once

#include <functional>
#include <string>

namespace gluonscan {

/// Processes of one team wait for each other's lock, where strangers are refused.
struct Turns {
  std::string team;                 ///< empty for none
  std::function<void()> on_waiting; ///< is called often, and may throw to give up
};

/// The kernel's lock on a file beside a database. It ends with its process, however that ends.
class LockFile {
public:
  /// Throws if another job holds the lock. Messages call the database by its `shown_name`.
  LockFile(const std::string& database, const std::string& shown_name, const Turns& turns);
  LockFile(const LockFile&) = delete;
  LockFile& operator=(const LockFile&) = delete;
  ~LockFile();

  /// False on a file system that has no locks.
  bool is_held() const { return is_held_; }

private:
  enum class Attempt { taken, held_by_team, held_by_stranger };

  void open_file(const std::string& shown_name);
  Attempt try_lock(const std::string& team);

  std::string path_;
  int descriptor_ = -1;
  bool is_held_ = false;
};

} // namespace gluonscan
