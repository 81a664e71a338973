#include "commands.hpp"
#include "database/output_file.hpp"
#include "input/text.hpp"
#include "output.hpp"
#include "parallel/stop.hpp"
#include "stepping.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// Times a few tasks from all over the scan, for two seconds at most.
std::string estimate_time(const Plan& plan, Stepping& stepping) {
  const std::uint64_t tasks = plan.layout().tasks();
  const std::uint64_t samples = std::min<std::uint64_t>(tasks, 24);
  const Stopwatch total;
  const auto checkpoint = [&] {
    if (total.seconds() > 2) {
      throw Stopped{};
    }
  };
  std::vector<double> seconds;
  bool cut_short = false;
  for (std::uint64_t i = 0; i <= samples && !cut_short; ++i) {
    // Steps of the golden ratio fall evenly on every axis.
    const double place = std::fmod(0.5 + to_real(i) * std::numbers::phi, 1.0);
    const auto task =
        tasks == samples ? i % tasks : static_cast<std::uint64_t>(place * to_real(tasks));
    const Stopwatch watch;
    try {
      TaskResult result = plan.blank(task);
      plan.compute(task, result, stepping.request(checkpoint));
      seconds.push_back(watch.seconds());
    } catch (const Stopped&) {
      cut_short = true;
    }
  }
  if (seconds.empty()) {
    return "more than " + format_duration(total.seconds() * to_real(tasks));
  }
  // The first task also fills the tables of special functions.
  double mean = seconds[0];
  for (size_t i = 1; i < seconds.size(); ++i) {
    mean += (seconds[i] - mean) / to_real(i);
  }
  return "about " + format_duration(mean * to_real(tasks));
}

} // namespace

int check_command(const Arguments& arguments) {
  const auto plan = read_plan(arguments);
  Stepping stepping(arguments, true);
  const Scan& scan = plan->scan();
  print(fmt::format("observable  {}\nrate        {}\nmethods     {}\ntolerance   {}\n",
                    scan.choice("observable"), scan.choice("rate"), join(scan.methods, ", "),
                    scan.tolerance));
  for (const auto& [key, tolerance] : scan.tolerances) {
    print(fmt::format("{:11} {}\n", key, tolerance));
  }
  print(fmt::format("{}file size   {}\n", describe_axes(scan, plan->layout()),
                    format_bytes(database_bytes(scan, plan->layout()))));
  for (const auto& [heading, line] : plan->remarks().facts) {
    print(fmt::format("{:12}{}\n", heading, line));
  }
  print(fmt::format("time        {} on one core\n", estimate_time(*plan, stepping)));
  return complete;
}

} // namespace gluonscan
