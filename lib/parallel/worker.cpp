#include "parallel/worker.hpp"

#include "parallel/stop.hpp"

#include <utility>

namespace gluonscan {
namespace {

/// Seconds between two looks for messages from inside a task.
constexpr double poll_interval = 1e-4;

class Worker {
public:
  Worker(const Job& job, const std::function<Assignment(Report)>& exchange,
         const std::function<bool()>& must_stop)
      : job_(job), exchange_(exchange), must_stop_(must_stop) {}

  void run() {
    for (Assignment next = send(); !next.is_empty(); next = send()) {
      const Stopwatch watch;
      try {
        compute(next.subtasks);
        if (!next.tasks.empty()) {
          job_.work(next.tasks, checkpoint_, [this](const auto& round) { return share(round); });
        }
      } catch (const Stopped&) {
        report_.stopped = true;
      } catch (const std::exception& error) {
        report_.stopped = true;
        report_.error = error.what();
      }
      report_.seconds = watch.seconds();
    }
  }

private:
  Assignment send() {
    next_poll_ = 0;
    return exchange_(std::exchange(report_, {}));
  }

  void poll() {
    if (clock_.seconds() >= next_poll_) {
      if (must_stop_()) {
        throw Stopped{};
      }
      next_poll_ = clock_.seconds() + poll_interval;
    }
  }

  /// The results go into the next report, so a stop loses only the subtask in hand.
  void compute(const std::vector<Piece>& subtasks) {
    for (const Piece& piece : subtasks) {
      poll();
      const Stopwatch watch;
      Numbers result = job_.subtask(piece.numbers, checkpoint_);
      report_.results.push_back({piece.owner, piece.index, std::move(result), watch.seconds()});
    }
  }

  std::vector<Numbers> share(const std::vector<Numbers>& round) try {
    std::vector<Numbers> results(round.size());
    report_.round = round;
    for (std::size_t missing = round.size(); missing > 0;) {
      report_.in_task = true;
      Assignment next = send();
      if (next.is_empty()) {
        throw Stopped{};
      }
      for (Piece& piece : next.results) {
        results.at(piece.index) = std::move(piece.numbers);
        --missing;
      }
      compute(next.subtasks);
    }
    return results;
  } catch (const std::exception& error) {
    // The task would take it for a failure of its own, and another rank may wait for the subtask.
    report_.error = error.what();
    throw Stopped{};
  }

  const Job& job_;
  const std::function<Assignment(Report)>& exchange_;
  const std::function<bool()>& must_stop_;
  const Checkpoint checkpoint_ = [this] { poll(); };
  Report report_;
  Stopwatch clock_;
  double next_poll_ = 0;
};

} // namespace

void work_for_master(const Job& job, const std::function<Assignment(Report)>& exchange,
                     const std::function<bool()>& must_stop) {
  Worker(job, exchange, must_stop).run();
}

} // namespace gluonscan
