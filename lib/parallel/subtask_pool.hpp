#pragma once

#include "numerics/common_results.hpp"
#include "parallel/job.hpp"

#include <deque>
#include <set>

namespace gluonscan {

/// The master's record of the rounds of subtasks. Each rank owns at most one round at a time.
class SubtaskPool {
public:
  SubtaskPool(int ranks, const Memory& memory);

  /// Returns for how many of the subtasks the result is known already.
  std::size_t open(int owner, std::vector<Numbers> subtasks);
  /// Returns how many subtasks it answers: other owners may have waited for it too.
  std::size_t finish(Piece result);

  /// Subtasks for a rank: of its own round if any is left, or else of the others in turn. The
  /// `owners` are the ranks that have a task.
  std::vector<Piece> take(int rank, int owners);
  /// Whether the owner's round lacks no result, as one that doesn't exist.
  bool is_complete(int owner) const {
    return rounds_[static_cast<std::size_t>(owner)].missing == 0;
  }
  /// The results that the owner hasn't had yet.
  std::vector<Piece> collect(int owner);

private:
  struct Round {
    std::vector<Numbers> subtasks;
    std::deque<std::size_t> untaken;
    std::size_t missing = 0;
    std::vector<Piece> results;
    double timed = 0; ///< how many subtasks took these `seconds`
    double seconds = 0;
  };

  Round& round_of(int owner) { return rounds_.at(static_cast<std::size_t>(owner)); }
  void deliver(Piece result);
  std::size_t batch_size(const Round& round, int owners) const;

  const Memory& memory_;
  std::vector<Round> rounds_;
  CommonResults<std::pair<int, std::size_t>> common_; ///< an owner and an index wait
  std::set<int> offering_; ///< the owners of subtasks that nobody has taken
  int last_helped_ = 0;
};

} // namespace gluonscan
