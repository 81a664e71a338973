#include "commands.hpp"
#include "estimate.hpp"
#include "output.hpp"
#include "parallel/stop.hpp"
#include "progress.hpp"

namespace gluonscan {

int eval_command(const Arguments& arguments) {
  const Stopwatch watch;
  const auto plan = read_plan(arguments);
  Stepping stepping(arguments, true);
  WorkCount work{.total = plan->layout().tasks(), .total_cost = total_cost(*plan)};
  Progress progress(find_launch());
  const auto checkpoint = [&] {
    if (stop_signal() != 0 || watch.seconds() > arguments.time_limit) {
      throw Stopped{};
    }
    if (!arguments.quiet) {
      progress.update(work);
    }
  };
  const Request request = stepping.request(checkpoint);
  const Share share = [&](const std::vector<Numbers>& round) {
    work.subtasks_asked += round.size();
    std::vector<Numbers> results;
    for (const Numbers& subtask : round) {
      results.push_back(plan->compute_subtask_once(subtask, request));
      ++work.subtasks_done;
    }
    return results;
  };
  const Scan& scan = plan->scan();
  const Csv csv(scan);
  print(csv.header());
  Tally tally;
  try {
    for (std::uint64_t task = 0; task < work.total; ++task) {
      work.cost_in_hand = plan->cost(task);
      TaskResult result = plan->blank(task);
      plan->compute(task, result, request, share);
      work.finish(1, work.cost_in_hand, work.subtasks_asked);
      progress.make_way_for_rows();
      print(csv.rows(plan->layout().first_point(task), result));
      tally.add(result, scan);
    }
  } catch (const Stopped&) {
    progress.clear();
    conclude(tally, scan);
    tell("stopped before the last row");
    return incomplete;
  }
  progress.clear();
  return conclude(tally, scan);
}

} // namespace gluonscan
