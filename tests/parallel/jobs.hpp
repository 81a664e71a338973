#pragma once

#include "parallel/dispatch.hpp"
#include "parallel/stop.hpp"

#include "support/catch.hpp"

#include <algorithm>
#include <cstdlib>
#include <thread>
#include <utility>

namespace gluonscan::test {

inline const World& world() {
  static const World instance;
  return instance;
}

/// repeat.sh names a rank that is late for every job, and for the first batch of each.
inline void dawdle_if_asked() {
  const char* late = std::getenv("LATE_RANK");
  if (late != nullptr && std::stoi(late) == world().rank()) {
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
}

inline Outcome distribute(size_t tasks, const Job& job) {
  Job delayed = job;
  delayed.work = [&job, begun = false](auto batch, const auto& checkpoint,
                                       const auto& share) mutable {
    if (!std::exchange(begun, true)) {
      dawdle_if_asked();
    }
    job.work(batch, checkpoint, share);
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

inline bool each_is_done_once(std::vector<int> done) {
  MPI_Allreduce(MPI_IN_PLACE, done.data(), static_cast<int>(done.size()), MPI_INT, MPI_SUM,
                world().ranks());
  return std::all_of(done.begin(), done.end(), [](int times) { return times == 1; });
}

/// Holds a rank in its task until every rank has one.
inline void wait_for_all(const std::function<void()>& checkpoint) {
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibarrier(world().ranks(), &request);
  Backoff backoff;
  for (int complete = 0; complete == 0; backoff.wait()) {
    checkpoint();
    MPI_Test(&request, &complete, MPI_STATUS_IGNORE);
  }
}

} // namespace gluonscan::test
