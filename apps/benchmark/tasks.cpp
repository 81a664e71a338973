#include "tasks.hpp"

#include "scan/plan.hpp"

#include <fmt/format.h>

namespace gluonscan {

Timing time_a_task(const std::string& scan, int rounds,
                   const std::map<std::string, TableFile>& tables) {
  const Plan plan(parse_scan(scan, "benchmark", tables));
  std::vector<std::function<void()>> tasks;
  for (std::uint64_t task = 0; task < plan.layout().tasks(); ++task) {
    tasks.emplace_back([&plan, task] {
      TaskResult result = plan.blank(task);
      plan.compute(task, result);
      if (!result.is_settled()) {
        throw Error("a task of the benchmark failed");
      }
    });
  }
  return mean_time(tasks, rounds);
}

Timing in_yardsticks(const std::string& work, const std::string& scan, double target,
                     const std::map<std::string, TableFile>& tables) {
  const Timing timing = time_a_task(scan, 5, tables);
  print_row(work,
            fmt::format("{:.0f} yardsticks ({:.3g} ms, over {:.0f} µs)", timing.yardsticks(),
                        1e3 * timing.seconds, 1e6 * timing.yardstick),
            fmt::format("≤ {}", target), timing.yardsticks() <= target);
  return timing;
}

} // namespace gluonscan
