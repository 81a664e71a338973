#include "database/lock_file.hpp"

#include "errors/error.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstring>
#include <tuple>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

namespace gluonscan {
namespace {

/// The ranks of a job that was just killed take a moment to go: 0.6 s in all.
constexpr int lock_attempts = 30;
constexpr unsigned microseconds_between_attempts = 20'000;

/// The file holds nothing but the name of its holder's team. Whoever may write the database must be
/// able to lock it after a kill, and NFS locks only a file that is open for writing.
constexpr mode_t open_to_all = 0666;

std::string team_in(int descriptor) {
  std::string text(256, '\0');
  const ssize_t length = pread(descriptor, text.data(), text.size(), 0);
  return text.substr(0, length > 0 ? static_cast<size_t>(length) : 0);
}

} // namespace

LockFile::LockFile(const std::string& database, const std::string& shown_name, const Turns& turns)
    : path_(database + ".lock") {
  for (int refusals = 0; refusals < lock_attempts; usleep(microseconds_between_attempts)) {
    open_file(shown_name);
    const Attempt attempt = try_lock(turns.team);
    if (attempt == Attempt::taken) {
      // Without its name, the holder's team is refused like a stranger, which is safe.
      if (ftruncate(descriptor_, 0) == 0 &&
          pwrite(descriptor_, turns.team.data(), turns.team.size(), 0) > 0) {
        fdatasync(descriptor_);
      }
      return;
    }
    close(descriptor_);
    refusals = attempt == Attempt::held_by_team ? 0 : refusals + 1;
    if (attempt == Attempt::held_by_team) {
      turns.on_waiting();
    }
  }
  throw Error(fmt::format("{} is in use by another job: wait for it, or give each job its own file "
                          "with --shard",
                          shown_name));
}

LockFile::~LockFile() {
  // In a sticky folder a colleague's file stays, and so must not keep the team's name.
  std::ignore = ftruncate(descriptor_, 0);
  unlink(path_.c_str());
  close(descriptor_);
}

void LockFile::open_file(const std::string& shown_name) {
  constexpr int flags = O_CLOEXEC | O_NOFOLLOW;
  do { // The last holder may remove the file between the two openings.
    descriptor_ = open(path_.c_str(), O_RDWR | O_CREAT | O_EXCL | flags, open_to_all);
    if (descriptor_ >= 0) {
      fchmod(descriptor_, open_to_all); // whatever the umask
      return;
    }
    if (errno != EEXIST) {
      throw Error(fmt::format("can't write {}: its folder refuses the lock file {} ({})",
                              shown_name, path_, std::strerror(errno)));
    }
    descriptor_ = open(path_.c_str(), O_RDWR | flags);
    if (descriptor_ < 0 && errno == EACCES) {
      descriptor_ = open(path_.c_str(), O_RDONLY | flags); // It is enough for flock.
    }
  } while (descriptor_ < 0 && errno == ENOENT);
  if (descriptor_ < 0) {
    throw Error(fmt::format("can't open the lock file {}: {}. If no job is writing {}, remove it",
                            path_, std::strerror(errno), shown_name));
  }
}

LockFile::Attempt LockFile::try_lock(const std::string& team) {
  int result = flock(descriptor_, LOCK_EX | LOCK_NB);
  if (result != 0 && errno == EBADF) {
    // NFS gives a reader only a shared lock. That shows too that the holder is gone, so the file
    // can make way for one of our own.
    result = flock(descriptor_, LOCK_SH | LOCK_NB);
    if (result == 0 && unlink(path_.c_str()) == 0) {
      return Attempt::held_by_stranger;
    }
  }
  const bool has_locks = result == 0 || errno == EWOULDBLOCK || errno == EINTR;
  if (result != 0) {
    const bool is_team = !team.empty() && team_in(descriptor_) == team;
    if (!has_locks) { // Nothing would tell of a holder's death, so nobody waits.
      return is_team ? Attempt::held_by_stranger : Attempt::taken;
    }
    return is_team ? Attempt::held_by_team : Attempt::held_by_stranger;
  }
  // The last holder may have removed the file between our opening and our locking it.
  struct stat held {};
  struct stat named {};
  is_held_ = fstat(descriptor_, &held) == 0 && stat(path_.c_str(), &named) == 0 &&
             held.st_ino == named.st_ino;
  return is_held_ ? Attempt::taken : Attempt::held_by_stranger;
}

} // namespace gluonscan
