#pragma once

#include "parallel/job.hpp"
#include "parallel/world.hpp"

/// The master hands out batches on request, and works too: it answers from inside its own tasks.
/// A task may ask for rounds of subtasks, which the master hands to its owner and to idle ranks.
namespace gluonscan {

struct Outcome {
  bool stopped = false;
  std::string error;          ///< the first that any rank met
  std::uint64_t requests = 0; ///< that the master answered
  double serving_seconds = 0; ///< that it spent on them
};

/// On rank 0. It returns when every worker has.
Outcome lead(const World& world, TaskQueue& queue, const Job& job);

/// On every other rank.
void follow(const World& world, const Job& job);

} // namespace gluonscan
