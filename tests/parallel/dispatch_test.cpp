#include "parallel/jobs.hpp"

using namespace gluonscan;
using namespace gluonscan::test;
using namespace std::chrono_literals;

TEST_CASE("every task is done once, and every rank does some") {
  std::vector<int> done(500);
  bool begun = false;
  Job job;
  job.work = [&](std::span<const std::uint64_t> tasks, const Checkpoint& checkpoint, const Share&) {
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
  job.work = [&](std::span<const std::uint64_t>, const Checkpoint& checkpoint, const Share&) {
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
  job.work = [&](std::span<const std::uint64_t>, const Checkpoint&, const Share&) { ++done; };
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
                                  const Checkpoint& checkpoint, const Share&) mutable {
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
