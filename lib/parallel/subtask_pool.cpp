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
    const Numbers& subtask = round.subtasks[index];
    const auto identity = memory_.identity(subtask);
    if (auto recalled = memory_.recall(subtask)) {
      if (!identity.empty()) {
        common_.keep(identity, *recalled);
      }
      round.results.push_back({owner, index, std::move(*recalled)});
    } else if (const Numbers* kept = identity.empty() ? nullptr : common_.find(identity)) {
      memory_.keep(subtask, *kept); // The task that has computed it may be forgotten.
      round.results.push_back({owner, index, *kept});
    } else if (identity.empty() || !common_.join(identity, {owner, index})) {
      round.untaken.push_back(index);
    }
  }
  round.missing = round.subtasks.size() - round.results.size();
  if (!round.untaken.empty()) {
    offering_.insert(owner);
  }
  return round.results.size();
}

std::size_t SubtaskPool::finish(Piece result) {
  Round& round = round_of(result.owner);
  ++round.timed;
  round.seconds += result.seconds;
  std::size_t answered = 1;
  if (const auto identity = memory_.identity(round.subtasks.at(result.index)); !identity.empty()) {
    for (const auto& [owner, index] : common_.finish(identity, result.numbers)) {
      deliver({owner, index, result.numbers});
      ++answered;
    }
  }
  deliver(std::move(result));
  return answered;
}

void SubtaskPool::deliver(Piece result) {
  Round& round = round_of(result.owner);
  memory_.keep(std::exchange(round.subtasks.at(result.index), {}), result.numbers);
  --round.missing;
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
