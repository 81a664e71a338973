#include "parallel/task_queue.hpp"

#include <algorithm>
#include <cmath>

namespace gluonscan {
namespace {

constexpr std::uint64_t max_segments = 4096;

/// A batch is what a killed rank loses, and what the progress moves by.
constexpr double shortest_batch_seconds = 0.25;
/// With many ranks the batches lengthen, to keep the requests below this many a second.
constexpr double request_rate = 5000;

} // namespace

TaskQueue::TaskQueue(std::vector<bool> pending, const std::function<double(std::uint64_t)>& cost,
                     int ranks)
    : pending_(std::move(pending)), ranks_(ranks) {
  const std::uint64_t length = pending_.size() / max_segments + 1;
  for (std::uint64_t first = 0; first < pending_.size(); first += length) {
    const std::uint64_t end = std::min<std::uint64_t>(first + length, pending_.size());
    const auto count = std::count(pending_.begin() + static_cast<long>(first),
                                  pending_.begin() + static_cast<long>(end), true);
    if (count > 0) {
      // Rounded costs keep neighbours together, and neighbours are written in one piece.
      const double rounded = std::exp2(std::round(4 * std::log2(cost((first + end) / 2))) / 4);
      segments_.push_back({first, end, rounded});
      work_.total += static_cast<std::uint64_t>(count);
      work_.total_cost += static_cast<double>(count) * rounded;
    }
  }
  open_cost_ = work_.total_cost;
  std::stable_sort(segments_.begin(), segments_.end(),
                   [](const Segment& a, const Segment& b) { return a.cost > b.cost; });
}

double TaskQueue::batch_seconds(double ranks) {
  return std::max(shortest_batch_seconds, ranks / request_rate);
}

Batch TaskQueue::next() {
  const double seconds = batch_seconds(ranks_);
  // Batches at most double the work measured so far, as the first measurements are rough.
  const double in_time = seconds_ > 0 ? work_.done_cost * std::min(seconds / seconds_, 1.0) : 0;
  const double budget = std::min(in_time, open_cost_ / (2 * ranks_));
  Batch batch;
  while (segment_ < segments_.size() && batch.tasks.size() < max_batch) {
    Segment& segment = segments_[segment_];
    if (segment.next == segment.end) {
      ++segment_;
    } else if (!pending_[segment.next]) {
      ++segment.next;
    } else if (batch.tasks.empty() || batch.cost + segment.cost <= budget) {
      batch.tasks.push_back(segment.next++);
      batch.cost += segment.cost;
    } else {
      break;
    }
  }
  open_cost_ -= batch.cost;
  work_.cost_in_hand += batch.cost;
  if (!std::is_sorted(batch.tasks.begin(), batch.tasks.end())) {
    std::sort(batch.tasks.begin(), batch.tasks.end());
  }
  return batch;
}

void TaskQueue::finished(std::size_t tasks, double cost, double seconds, std::uint64_t subtasks) {
  work_.finish(tasks, cost, subtasks);
  seconds_ += seconds;
}

void TaskQueue::count_subtasks(std::uint64_t asked, std::uint64_t done) {
  work_.subtasks_asked += asked;
  work_.subtasks_done += done;
}

} // namespace gluonscan
