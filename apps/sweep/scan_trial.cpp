#include "scan_trial.hpp"

#include "scan/plan.hpp"

#include <fmt/format.h>

namespace gluonscan {

std::vector<Estimate> solve_scan(const ScanCase& drawn, double tolerance) {
  std::vector<double> values = drawn.probes;
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  const Plan plan(parse_scan(fmt::format("{}\n{} = {}\ntolerance = {}\n", drawn.keys, drawn.axis,
                                         list_of(values).text, tolerance),
                             "sweep", drawn.tables));
  std::vector<Entry> entries;
  for (std::uint64_t task = 0; task < plan.layout().tasks(); ++task) {
    TaskResult result = plan.blank(task);
    plan.compute(task, result);
    entries.insert(entries.end(), result.entries.begin(), result.entries.end());
  }
  if (entries.size() != values.size()) {
    throw Error("a key other than " + drawn.axis + " has several values in\n" + drawn.keys);
  }
  std::vector<Estimate> found;
  for (const double probe : drawn.probes) {
    const Entry& entry =
        entries[static_cast<size_t>(std::ranges::lower_bound(values, probe) - values.begin())];
    found.push_back(
        {entry.value(drawn.output), entry.error(drawn.output), entry.status == Status::done});
  }
  return found;
}

Trial scan_trial(const ScanCase& drawn, double fine_tolerance) {
  std::string description = drawn.keys;
  std::ranges::replace(description, '\n', ';');
  const auto solve_finely = [=](const std::vector<double>& probes) {
    ScanCase wider = drawn;
    wider.probes = probes;
    return solve_scan(wider, fine_tolerance);
  };
  return {description, drawn.probes, [=](double tolerance) { return solve_scan(drawn, tolerance); },
          [=] { return truths_from(solve_finely, drawn.probes, drawn.largest_probe); }};
}

} // namespace gluonscan
