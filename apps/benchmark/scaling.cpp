#include "input/text.hpp"
#include "measure.hpp"
#include "numerics/basics.hpp"
#include "parallel/dispatch.hpp"
#include "parallel/stop.hpp"
#include "parts.hpp"

#include <fmt/format.h>

#include <map>

namespace gluonscan {
namespace {

/// A scan of 100 `kt` curves for each opacity.
Usage run_scan(const Workshop& workshop, int ranks, size_t opacities) {
  return run_process(with_mpirun(
      ranks, {workshop.program, "run", "--observable", "kt", "--n0L",
              fmt::format("lin(1, 5, {})", opacities), "--x", "log(0.01, 100, 100)", "--kappa",
              "lin(0, 10, 64)", "--quiet", "--overwrite", "-o", workshop.scratch / "scan.h5"}));
}

std::string output_of(const Workshop& workshop, const std::vector<std::string>& words) {
  run_process(words, workshop.scratch / "output");
  return read_text_file(workshop.scratch / "output", 1 << 30);
}

/// The share of the ranks' time that goes into tasks, with the real queue, a clock that is
/// simulated, and a master that answers one request at a time.
double projected_efficiency(int ranks, double request_seconds) {
  constexpr double task_seconds = 3e-3;
  constexpr double tasks_a_rank = 20'000;
  const auto tasks = static_cast<size_t>(ranks * tasks_a_rank);
  TaskQueue queue(
      std::vector<bool>(tasks, true), [](std::uint64_t) { return 1.0; }, ranks);
  std::multimap<double, size_t>
      requests; // When each comes, and the size of the batch that it ends.
  for (int rank = 0; rank < ranks; ++rank) {
    requests.emplace(0, 0);
  }
  double now = 0;
  for (; !requests.empty(); requests.erase(requests.begin())) {
    const auto [time, done] = *requests.begin();
    now = std::max(now, time) + request_seconds;
    queue.finished(done, to_real(done), to_real(done) * task_seconds);
    if (const size_t size = queue.next().tasks.size(); size > 0) {
      requests.emplace(now + to_real(size) * task_seconds, size);
    }
  }
  return tasks_a_rank * task_seconds / now;
}

} // namespace

void benchmark_scaling(const Workshop& workshop) {
  const double first = run_scan(workshop, 1, 2).seconds;
  const double each = (run_scan(workshop, 1, 12).seconds - first) / 10;
  const size_t tenth = std::max<size_t>(2, count_up(3 / each));
  const Usage small = run_scan(workshop, 1, tenth);
  const Usage one = run_scan(workshop, 1, 10 * tenth);
  const Usage two = run_scan(workshop, 2, 10 * tenth);
  print_row(fmt::format("2 ranks against 1, on a scan of {:.0f} s", one.seconds),
            fmt::format("{:.2f} times faster", one.seconds / two.seconds), "≥ 1.85",
            one.seconds >= 1.85 * two.seconds);
  print_row("ten times the tasks: time", fmt::format("{:.1f} times", one.seconds / small.seconds),
            "≤ 10.5", one.seconds <= 10.5 * small.seconds);
  print_row("ten times the tasks: peak memory of a rank",
            fmt::format("{:.0f} MB, from {:.0f} MB", one.peak_megabytes, small.peak_megabytes),
            "flat", one.peak_megabytes <= 1.1 * small.peak_megabytes);
}

void benchmark_ranks(const Workshop& workshop) {
  const auto values_from = [&](int ranks) {
    run_scan(workshop, ranks, 10);
    return output_of(workshop, {workshop.program, "export", workshop.scratch / "scan.h5"});
  };
  const bool same = values_from(64) == values_from(1);
  print_row("64 oversubscribed ranks against 1", same ? "the same bits" : "other values",
            "the same", same);
  const double request =
      std::stod(output_of(workshop, with_mpirun(2, {workshop.self, "requests"})));
  print_row("the master's time a request, for 4096 tasks", fmt::format("{:.1f} µs", 1e6 * request));
  for (const int ranks : {1000, 10'000}) {
    print_row(fmt::format("projected use of {} ranks, on a minute of 3 ms tasks", ranks),
              fmt::format("{:.1f} %", 100 * projected_efficiency(ranks, request)));
  }
}

void time_requests() {
  const World world;
  Job job;
  // The worker's tasks are empty, so its batches are of the largest size. The master only serves.
  job.work = [&](std::span<const std::uint64_t>, const Checkpoint& checkpoint, const Share&) {
    while (world.is_master()) {
      checkpoint();
    }
  };
  if (!world.is_master()) {
    follow(world, job);
    return;
  }
  TaskQueue queue(
      std::vector<bool>(20'000'000, true), [](std::uint64_t) { return 1.0; }, world.size());
  job.wants_stop = [&] { return queue.work().share() > 0.9; };
  const Outcome outcome = lead(world, queue, job);
  fmt::print("{}\n", outcome.serving_seconds / to_real(outcome.requests));
}

} // namespace gluonscan
