#include "scan/threads.hpp"

#include "scan/subtasks.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <numeric>
#include <thread>

namespace gluonscan {
namespace {

/// Often enough that Ctrl-C seems to act at once, and too seldom to cost anything.
constexpr std::chrono::milliseconds watch_interval{100};

/// Unwinds a solve. It is no std::exception, which would only mark the points as failed.
struct Abandoned {};

/// The subtasks of one call to `Share`.
struct SubtaskBatch {
  std::vector<Numbers> subtasks;
  std::vector<Numbers> results;
  std::deque<size_t> untaken{}; ///< without those that another batch has begun
  size_t finished = 0;
};

/// The dearest tasks come first, so that no thread is left with a long one at the end.
std::vector<std::uint32_t> tasks_by_cost(const Plan& plan) {
  std::vector<std::uint32_t> order(plan.layout().tasks());
  std::iota(order.begin(), order.end(), 0);
  std::vector<double> costs(order.size());
  for (const std::uint32_t task : order) {
    const double cost = plan.cost(task);
    costs[task] = std::isnan(cost) ? 0 : cost;
  }
  std::ranges::stable_sort(order, [&](auto a, auto b) { return costs[a] > costs[b]; });
  return order;
}

/// Each thread takes whole tasks while there are any, and then helps with the others' subtasks.
class Crew {
public:
  Crew(const Plan& plan, const TaskSink& sink, const Watcher& watcher)
      : plan_(plan), sink_(sink), watcher_(watcher), tasks_(plan.layout().tasks()) {}

  bool run(size_t threads) {
    // Among more tasks than this, the last one's time doesn't count.
    constexpr std::uint64_t most_sorted = 10'000;
    if (threads > 1 && tasks_ <= most_sorted) {
      order_ = tasks_by_cost(plan_);
    }
    std::vector<std::thread> helpers;
    helpers.reserve(threads);
    try {
      while (helpers.size() + 1 < threads) {
        helpers.emplace_back([this] { work(); });
      }
    } catch (const std::exception&) { // The system has no more threads, and these will do.
    }
    work();
    for (std::thread& helper : helpers) {
      helper.join();
    }
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    return finished_tasks_ == tasks_;
  }

private:
  using Lock = std::unique_lock<std::mutex>;

  void work() {
    try {
      for (std::uint64_t turn = next_task_++; turn < tasks_; turn = next_task_++) {
        do_task(order_.empty() ? turn : order_[turn]);
      }
      help_until([this] { return finished_tasks_ == tasks_; }, nullptr);
    } catch (const Abandoned&) {
    } catch (...) {
      stop(std::current_exception());
    }
  }

  void do_task(std::uint64_t task) {
    checkpoint();
    TaskResult result = plan_.blank(task);
    plan_.compute(task, result, request_, [this](const auto& subtasks) { return share(subtasks); });
    const Lock lock(turn_);
    sink_(task, result);
    finished_points_ += plan_.layout().size_of(task);
    if (++finished_tasks_ == tasks_) {
      changed_.notify_all();
    }
  }

  /// The helpers hold the batch too, as its owner may be abandoned before them.
  std::vector<Numbers> share(const std::vector<Numbers>& subtasks) {
    if (subtasks.empty()) {
      return {};
    }
    const auto batch = std::make_shared<SubtaskBatch>(
        SubtaskBatch{subtasks, std::vector<Numbers>(subtasks.size())});
    {
      const Lock lock(turn_);
      open(batch);
    }
    changed_.notify_all();
    help_until([&] { return batch->finished == subtasks.size(); }, batch);
    return std::move(batch->results);
  }

  void open(const std::shared_ptr<SubtaskBatch>& batch) {
    for (size_t index = 0; index < batch->subtasks.size(); ++index) {
      const auto identity = common_identity(batch->subtasks[index]);
      if (const Numbers* kept = identity.empty() ? nullptr : common_.find(identity)) {
        deliver(*batch, index, *kept);
      } else if (identity.empty() || !common_.join(identity, {batch, index})) {
        batch->untaken.push_back(index);
      }
    }
    if (!batch->untaken.empty()) {
      open_.push_back(batch);
    }
  }

  void deliver(SubtaskBatch& batch, size_t index, Numbers result) {
    batch.results[index] = std::move(result);
    if (++batch.finished == batch.subtasks.size()) {
      changed_.notify_all();
    }
  }

  /// Does subtasks, those of `own` first, or waits.
  void help_until(const std::function<bool()>& is_done, const std::shared_ptr<SubtaskBatch>& own) {
    while (true) {
      checkpoint();
      Lock lock(turn_);
      if (!changed_.wait_for(lock, watch_interval,
                             [&] { return is_done() || !open_.empty() || stopped_; })) {
        continue;
      }
      if (is_done()) {
        return;
      }
      if (!stopped_) {
        do_subtask(own && !own->untaken.empty() ? own : open_.front(), lock);
      }
    }
  }

  // NOLINTNEXTLINE(performance-unnecessary-value-param): the batch may leave `open_`.
  void do_subtask(const std::shared_ptr<SubtaskBatch> batch, Lock& lock) {
    const size_t index = batch->untaken.front();
    batch->untaken.pop_front();
    if (batch->untaken.empty()) {
      std::erase(open_, batch);
    }
    lock.unlock();
    Numbers result = plan_.compute_subtask(batch->subtasks[index], request_);
    lock.lock();
    if (const auto identity = common_identity(batch->subtasks[index]); !identity.empty()) {
      for (const auto& [other, place] : common_.finish(identity, result)) {
        deliver(*other, place, result);
      }
    }
    deliver(*batch, index, std::move(result));
  }

  void checkpoint() {
    if (watcher_ && std::this_thread::get_id() == caller_ && !stopped_) {
      watch();
    }
    if (stopped_) {
      throw Abandoned{};
    }
  }

  void watch() {
    const auto now = std::chrono::steady_clock::now();
    if (now < next_watch_) {
      return;
    }
    next_watch_ = now + watch_interval;
    try {
      if (!watcher_(finished_points_)) {
        stop(nullptr);
      }
    } catch (...) {
      stop(std::current_exception());
    }
  }

  void stop(const std::exception_ptr& failure) {
    const Lock lock(turn_);
    failure_ = failure_ ? failure_ : failure;
    stopped_ = true;
    changed_.notify_all();
  }

  const Plan& plan_;
  const TaskSink& sink_;
  const Watcher& watcher_;
  const std::uint64_t tasks_;
  const Request request_{.checkpoint = [this] { checkpoint(); }};
  const std::thread::id caller_ = std::this_thread::get_id();
  std::chrono::steady_clock::time_point next_watch_; ///< the caller's alone
  std::vector<std::uint32_t> order_;

  std::atomic<std::uint64_t> next_task_ = 0;
  std::atomic<std::uint64_t> finished_points_ = 0;
  std::atomic<bool> stopped_ = false;

  std::mutex turn_; ///< guards the rest, and the counts and results of the batches
  std::condition_variable changed_;
  std::vector<std::shared_ptr<SubtaskBatch>> open_; ///< which have subtasks that nobody has taken
  CommonResults<std::pair<std::shared_ptr<SubtaskBatch>, size_t>> common_;
  std::uint64_t finished_tasks_ = 0;
  std::exception_ptr failure_;
};

} // namespace

bool compute_in_threads(const Plan& plan, size_t threads, const TaskSink& sink,
                        const Watcher& watcher) {
  const size_t useful = plan.has_subtasks() ? threads : plan.layout().tasks();
  return Crew(plan, sink, watcher).run(std::min(threads, useful));
}

} // namespace gluonscan
