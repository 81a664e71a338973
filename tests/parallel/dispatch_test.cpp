#include "parallel/dispatch.hpp"
#include "parallel/stop.hpp"

#include "support/catch.hpp"

#include <algorithm>
#include <thread>

using namespace gluonscan;

namespace {

const World& world() {
  static const World instance;
  return instance;
}

Outcome distribute(size_t tasks, const Job& job) {
  if (!world().is_master()) {
    follow(world(), job);
    return {};
  }
  TaskQueue queue(
      std::vector<bool>(tasks, true), [](std::uint64_t) { return 1.0; }, world().size());
  return lead(world(), queue, job);
}

} // namespace

TEST_CASE("every task is done once, and every rank does some") {
  std::vector<int> done(500);
  Job job;
  job.work = [&](std::span<const std::uint64_t> tasks, const std::function<void()>& checkpoint) {
    for (const std::uint64_t task : tasks) {
      checkpoint();
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
      ++done[task];
    }
  };
  world().maximum(0);
  CHECK_FALSE(distribute(done.size(), job).stopped);
  CHECK(std::count(done.begin(), done.end(), 1) > 0);
  MPI_Allreduce(MPI_IN_PLACE, done.data(), 500, MPI_INT, MPI_SUM, world().ranks());
  CHECK(std::count(done.begin(), done.end(), 1) == 500);
}

TEST_CASE("an error on one rank stops the tasks of all, and reaches the master") {
  Job job;
  job.work = [&](std::span<const std::uint64_t>, const std::function<void()>& checkpoint) {
    if (world().rank() == world().size() - 1) {
      throw std::runtime_error("the disk is full");
    }
    while (true) {
      checkpoint();
      std::this_thread::yield();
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
