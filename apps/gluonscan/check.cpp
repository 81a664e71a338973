#include "commands.hpp"
#include "database/output_file.hpp"
#include "estimate.hpp"
#include "input/text.hpp"
#include "output.hpp"
#include "scan/cases.hpp"

#include <fmt/format.h>

namespace gluonscan {

int check_command(const Arguments& arguments) {
  const auto plan = read_plan(arguments);
  Stepping stepping(arguments, true);
  const Scan& scan = plan->scan();
  print(fmt::format("observable  {}\nrate        {}\nmethods     {}\ntolerance   {}\n",
                    scan.choice("observable"), join(labels_of(scan, "rate"), ", "),
                    join(scan.methods, ", "), scan.tolerance));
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
