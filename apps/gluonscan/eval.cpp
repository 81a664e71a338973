#include "commands.hpp"
#include "output.hpp"
#include "parallel/stop.hpp"
#include "stepping.hpp"

namespace gluonscan {

int eval_command(const Arguments& arguments) {
  const Stopwatch watch;
  const auto plan = read_plan(arguments);
  Stepping stepping(arguments, true);
  const auto checkpoint = [&] {
    if (stop_signal() != 0 || watch.seconds() > arguments.time_limit) {
      throw Stopped{};
    }
  };
  const Scan& scan = plan->scan();
  const Csv csv(scan);
  print(csv.header());
  Tally tally;
  try {
    for (std::uint64_t task = 0; task < plan->layout().tasks(); ++task) {
      TaskResult result = plan->blank(task);
      plan->compute(task, result, stepping.request(checkpoint));
      print(csv.rows(plan->layout().first_point(task), result));
      tally.add(result, scan);
    }
  } catch (const Stopped&) {
    conclude(tally, scan);
    tell("stopped before the last row");
    return incomplete;
  }
  return conclude(tally, scan);
}

} // namespace gluonscan
