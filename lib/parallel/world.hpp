#pragma once

#include <mpi.h>

#include <string>

namespace gluonscan {

/// Throws unless an MPI call succeeded.
void check_mpi(int code);

/// Whether mpirun, srun or another launcher started this process.
bool was_launched();

/// MPI, from its start to its end.
class World {
public:
  World();
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World();

  MPI_Comm ranks() const { return MPI_COMM_WORLD; }
  int rank() const { return rank_; }
  int size() const { return size_; }
  bool is_master() const { return rank_ == 0; }

  /// The largest of the ranks' values. Those that come early sleep, and don't spin.
  int maximum(int value) const;

private:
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
