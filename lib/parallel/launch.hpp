#pragma once

#include "errors/error.hpp"

#include <string>

/// How this process was started. All that a launched script calls inherits the launcher's
/// variables, so they alone don't make a process a rank.
namespace gluonscan {

/// Who chose this process's command line.
enum class Caller {
  user,             ///< There is no launcher.
  launcher,         ///< mpirun or srun, perhaps through a wrapper such as `time`
  launcher_or_exec, ///< the launcher, unless a script has left no trace as it became this process
  script,           ///< a launched script, which may call other commands on other ranks
};

struct Launch {
  static constexpr int unknown_size = 0;

  Caller caller = Caller::user;
  int rank = 0;
  int size = 1;
  bool has_mpi = false;       ///< whether the launcher can connect its ranks
  bool shares_output = false; ///< whether standard output still goes to the launcher
  std::string name;           ///< the same on all ranks, and fit for a file name
};

Launch find_launch();

/// Whether rank 0 has the same command and prints to the same place, so that this rank needn't.
bool repeats_rank_0(const Launch& launch);

/// Removes the launcher's variables from this process, so that MPI takes it for a lone one.
void forget_launcher();

/// Several ranks have one command, and their launcher can't connect them.
class Unconnected : public InputError {
public:
  explicit Unconnected(const Launch& launch);
};

} // namespace gluonscan
