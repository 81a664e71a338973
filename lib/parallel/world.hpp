#pragma once

#include "parallel/launch.hpp"

#include <mpi.h>

#include <filesystem>
#include <string>

namespace gluonscan {

/// Throws unless an MPI call succeeded.
void check_mpi(int code);

/// Starts MPI for this process alone, cut off from any launcher, and ends it at exit. Does nothing
/// if MPI has started.
void start_lone_mpi();

/// The ranks that work together, and MPI from its start to its end.
class World {
public:
  /// All the ranks of the launch, or this process alone if there is no launcher.
  World();
  /// The ranks that were given the same `errand`: a text that stands for the command. A process
  /// that can't safely join the others is alone. `folder` is one that ranks with the same errand
  /// share.
  World(const Launch& launch, const std::string& errand, const std::filesystem::path& folder);
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World();

  MPI_Comm ranks() const { return ranks_; }
  int rank() const { return rank_; }
  int size() const { return size_; }
  bool is_master() const { return rank_ == 0; }

  /// The largest of the ranks' values. Those that come early sleep, and don't spin.
  int maximum(int value) const;
  /// On the master, the ranks' texts one after the other. The others get nothing.
  std::string gather(const std::string& text) const;

private:
  void take_place();

  MPI_Comm ranks_ = MPI_COMM_WORLD;
  int rank_ = 0;
  int size_ = 1;
};

/// Waits without holding a core: briefly at first, then for up to a millisecond at a time.
class Backoff {
public:
  void wait();

private:
  unsigned waits_ = 0;
};

/// MPI_Wait, with a Backoff.
MPI_Status wait_for(MPI_Request& request);

} // namespace gluonscan
