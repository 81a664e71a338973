#pragma once

#include <cstdint>

namespace gluonscan {

/// How much of a job's work is done.
struct WorkCount {
  std::uint64_t total = 0; ///< tasks
  std::uint64_t done = 0;
  double total_cost = 0;
  double cost_in_hand = 0;
  double done_cost = 0;
  std::uint64_t subtasks_asked = 0; ///< by the tasks in hand, which may yet ask for more
  std::uint64_t subtasks_done = 0;
  double past_subtasks = 0; ///< of the finished tasks

  /// Some of the tasks in hand are done, and had asked for so many subtasks.
  void finish(std::uint64_t tasks, double cost, std::uint64_t subtasks);
  /// The share that is done, by cost, and by subtasks within the tasks in hand.
  double share() const;
};

} // namespace gluonscan
