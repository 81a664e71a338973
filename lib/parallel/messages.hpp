#pragma once

#include "numerics/subtasks.hpp"

#include <cstdint>
#include <string>
#include <vector>

/// What a worker and the master tell each other. Each report gets one assignment, though perhaps
/// only when there is something to do.
namespace gluonscan {

/// A subtask or its result, with its place in the round of the rank that owns its task.
struct Piece {
  int owner = 0;
  std::size_t index = 0;
  Numbers numbers;
  double seconds = 0; ///< that a result took
};

struct Report {
  /// Whether the rank waits inside a task for the results of a round. If not, its batch has ended.
  bool in_task = false;
  double seconds = 0; ///< that the batch took
  bool stopped = false;
  std::string error;
  std::vector<Numbers> round; ///< subtasks that its task now needs
  std::vector<Piece> results; ///< of the subtasks in the last assignment
};

struct Assignment {
  std::vector<std::uint64_t> tasks;
  std::vector<Piece> subtasks; ///< of any rank's round
  std::vector<Piece> results;  ///< of this rank's round

  /// An empty assignment ends the job for its rank.
  bool is_empty() const { return tasks.empty() && subtasks.empty() && results.empty(); }
};

Numbers pack(Report report);
Numbers pack(Assignment assignment);
Report unpack_report(const Numbers& message);
Assignment unpack_assignment(const Numbers& message);

} // namespace gluonscan
