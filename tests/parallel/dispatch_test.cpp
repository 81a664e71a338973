#include "parallel/dispatch.hpp"
#include "parallel/stop.hpp"

#include "support/catch.hpp"

#include <algorithm>
#include <cstdlib>
#include <thread>
#include <utility>

using namespace gluonscan;
using namespace std::chrono_literals;

namespace {

const World& world() {
  static const World instance;
  return instance;
}

/// repeat.sh names a rank that is late for every job, and for the first batch of each.
void dawdle_if_asked() {
  const char* late = std::getenv("LATE_RANK");
  if (late != nullptr && std::stoi(late) == world().rank()) {
    std::this_thread::sleep_for(20ms);
  }
}

Outcome distribute(size_t tasks, const Job& job) {
  Job delayed = job;
  delayed.work = [&job, begun = false](auto batch, const auto& checkpoint) mutable {
    if (!std::exchange(begun, true)) {
      dawdle_if_asked();
    }
    job.work(batch, checkpoint);
  };
  dawdle_if_asked();
  if (!world().is_master()) {
    follow(world(), delayed);
    return {};
  }
  TaskQueue queue(
      std::vector<bool>(tasks, true), [](std::uint64_t) { return 1.0; }, world().size());
  return lead(world(), queue, delayed);
}

bool each_is_done_once(std::vector<int> done) {
  MPI_Allreduce(MPI_IN_PLACE, done.data(), static_cast<int>(done.size()), MPI_INT, MPI_SUM,
                world().ranks());
  return std::all_of(done.begin(), done.end(), [](int times) { return times == 1; });
}

/// Holds a rank in its task until every rank has one.
void wait_for_all(const std::function<void()>& checkpoint) {
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibarrier(world().ranks(), &request);
  Backoff backoff;
  for (int complete = 0; complete == 0; backoff.wait()) {
    checkpoint();
    MPI_Test(&request, &complete, MPI_STATUS_IGNORE);
  }
}

} // namespace

TEST_CASE("every task is done once, and every rank does some") {
  std::vector<int> done(500);
  bool begun = false;
  Job job;
  job.work = [&](std::span<const std::uint64_t> tasks, const std::function<void()>& checkpoint) {
    if (!std::exchange(begun, true)) {
      wait_for_all(checkpoint);
    }
    for (const std::uint64_t task : tasks) {
      checkpoint();
      ++done[task];
    }
  };
  CHECK_FALSE(distribute(done.size(), job).stopped);
  CHECK(begun);
  CHECK(each_is_done_once(done));
}

TEST_CASE("an error on one rank stops the tasks of all, and reaches the master") {
  Job job;
  job.work = [&](std::span<const std::uint64_t>, const std::function<void()>& checkpoint) {
    if (world().rank() == world().size() - 1) {
      throw std::runtime_error("the disk is full");
    }
    for (Backoff backoff;; backoff.wait()) {
      checkpoint();
    }
  };
  const Outcome outcome = distribute(100, job);
  CHECK(outcome.error == (world().is_master() ? "the disk is full" : ""));
}

TEST_CASE("a job with fewer tasks than ranks ends") {
  int done = 0;
  Job job;
  job.work = [&](std::span<const std::uint64_t>, const std::function<void()>&) { ++done; };
  distribute(1, job);
  CHECK(world().maximum(done) == 1);
}

TEST_CASE("jobs in a row stay apart while a worker is late") {
  const bool is_late = world().rank() == world().size() - 1;
  constexpr size_t jobs = 3;
  constexpr size_t tasks_per_job = 20;
  std::vector<int> done(jobs * tasks_per_job);
  for (size_t number = 0; number < jobs; ++number) {
    // It is late for the start of the first job, and for the end of the second.
    std::this_thread::sleep_for(is_late && number == 0 ? 300ms : 0ms);
    Job job;
    job.work = [&, begun = false](std::span<const std::uint64_t> tasks,
                                  const std::function<void()>& checkpoint) mutable {
      if (number == 1 && !std::exchange(begun, true)) {
        wait_for_all(checkpoint);
        std::this_thread::sleep_for(is_late ? 50ms : 0ms);
      }
      for (const std::uint64_t task : tasks) {
        ++done[number * tasks_per_job + task];
      }
    };
    distribute(tasks_per_job, job);
  }
  CHECK(each_is_done_once(done));
}
