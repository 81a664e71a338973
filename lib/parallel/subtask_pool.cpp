#include "parallel/subtask_pool.hpp"

#include <algorithm>
#include <utility>

namespace gluonscan {

SubtaskPool::SubtaskPool(int ranks, const Memory& memory)
    : memory_(memory), rounds_(static_cast<std::size_t>(ranks)) {}

std::size_t SubtaskPool::open(int owner, std::vector<Numbers> subtasks) {
  Round& round = round_of(owner) = {};
  round.subtasks = std::move(subtasks);
  for (std::size_t index = 0; index < round.subtasks.size(); ++index) {
    if (auto result = memory_.recall(round.subtasks[index])) {
      round.results.push_back({owner, index, std::move(*result)});
    } else {
      round.untaken.push_back(index);
    }
  }
  round.missing = round.untaken.size();
  if (round.missing > 0) {
    offering_.insert(owner);
  }
  return round.results.size();
}

void SubtaskPool::finish(Piece result) {
  Round& round = round_of(result.owner);
  memory_.keep(std::exchange(round.subtasks.at(result.index), {}), result.numbers);
  --round.missing;
  ++round.timed;
  round.seconds += result.seconds;
  round.results.push_back(std::move(result));
}

/// As with tasks, the batches at most double what was timed, and shrink towards the end.
std::size_t SubtaskPool::batch_size(const Round& round, int owners) const {
  const auto ranks = static_cast<double>(rounds_.size());
  const double seconds = TaskQueue::batch_seconds(ranks);
  const double in_time = round.timed * (round.seconds > seconds ? seconds / round.seconds : 1);
  const double even_share = static_cast<double>(round.untaken.size()) * owners / ranks;
  // Subtasks of one round may differ in cost by much, so a rank takes a quarter of its share.
  return static_cast<std::size_t>(std::max(1.0, std::min(in_time, even_share / 4)));
}

std::vector<Piece> SubtaskPool::take(int rank, int owners) {
  if (offering_.empty()) {
    return {};
  }
  int owner = rank;
  if (!offering_.contains(rank)) {
    const auto next = offering_.upper_bound(last_helped_);
    owner = last_helped_ = next == offering_.end() ? *offering_.begin() : *next;
  }
  Round& round = round_of(owner);
  // A rank that waits for the last results of its own round must be back soon.
  std::vector<Piece> batch(owner == rank || is_complete(rank) ? batch_size(round, owners) : 1);
  for (Piece& piece : batch) {
    piece = {owner, round.untaken.front(), round.subtasks[round.untaken.front()]};
    round.untaken.pop_front();
  }
  if (round.untaken.empty()) {
    offering_.erase(owner);
  }
  return batch;
}

std::vector<Piece> SubtaskPool::collect(int owner) {
  return std::exchange(round_of(owner).results, {});
}

} // namespace gluonscan
