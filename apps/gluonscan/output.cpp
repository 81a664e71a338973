#include "output.hpp"
#include "choices/built_in.hpp"

#include "commands.hpp"
#include "input/text.hpp"
#include "scan/cases.hpp"
#include "stepping.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstring>
#include <numeric>

namespace gluonscan {

void tell(std::string_view message) {
  std::fputs(fmt::format("gluonscan: {}\n", message).c_str(), stderr);
}

void warn(std::string_view message) { tell(fmt::format("warning: {}", message)); }

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw Error(fmt::format("can't write to standard output: {}", std::strerror(errno)));
  }
}

std::string format_duration(double seconds) {
  if (seconds < 59.5) {
    return fmt::format("{:.2g} s", seconds);
  }
  const auto whole = std::llround(seconds);
  return whole < 3600 ? fmt::format("{} min {:02} s", whole / 60, whole % 60)
                      : fmt::format("{} h {:02} min", whole / 3600, whole / 60 % 60);
}

std::unique_ptr<Plan> read_plan(const Arguments& arguments, const FieldReader& reader,
                                const EventInspector& inspector) {
  Scan scan = read_scan(arguments.scan_file(), arguments.flags);
  if (scan.has("events_file")) {
    check_keys_before_events(scan);
    catalogue_events(scan, inspector);
  }
  auto plan = std::make_unique<Plan>(scan, reader_for(scan, reader));
  for (size_t index = 0; index < count_cases(plan->scan()); ++index) {
    check_stepper(arguments.stepper, case_of(plan->scan(), index));
  }
  for (const std::string& note : plan->notes()) {
    tell("note: " + note);
  }
  std::ranges::for_each(plan->remarks().warnings, warn);
  return plan;
}

Csv::Csv(const Scan& scan) : scan_(scan), suffixes_(column_suffixes(scan)) {}

std::string Csv::header() const {
  std::vector<std::string> names;
  for (const Axis& axis : scan_.axes) {
    names.push_back(axis.name);
  }
  for (const std::string& method : scan_.methods) {
    for (const std::string& suffix : suffixes_) {
      names.push_back(method + suffix);
    }
  }
  return join(names, ",") + "\n";
}

std::string Csv::rows(std::uint64_t first_point, const TaskResult& result) const {
  std::string text;
  const auto add = [&](const auto& cell) { fmt::format_to(std::back_inserter(text), "{},", cell); };
  std::vector<size_t> places(scan_.axes.size());
  for (auto entry = result.entries.begin(); entry != result.entries.end();) {
    locate(scan_.axes, first_point++, [&](size_t axis, size_t index) { places[axis] = index; });
    for (size_t i = 0; i < places.size(); ++i) {
      const Axis& axis = scan_.axes[i];
      axis.is_labelled() ? add(axis.labels[places[i]]) : add(axis.values()[places[i]]);
    }
    for (size_t method = 0; method < scan_.methods.size(); ++method, ++entry) {
      for (size_t column = 0; column < suffixes_.size(); ++column) {
        add(entry->number(column));
      }
    }
    text.back() = '\n';
  }
  return text;
}

std::string describe_axes(const Scan& scan, const Layout& layout) {
  std::string text;
  for (const Axis& axis : scan.axes) {
    const std::string& unit = registry().key(axis.name).unit;
    const std::string values =
        axis.list.text.size() < 60 || axis.is_labelled()
            ? axis.list.text
            : fmt::format("{}, ..., {}", axis.values().front(), axis.values().back());
    text += fmt::format("axis        {} = {}{} ({} value{})\n", axis.name, values,
                        unit.empty() ? "" : " " + unit, axis.size(), axis.size() > 1 ? "s" : "");
  }
  return text + fmt::format("points      {}\ntasks       {}\n", layout.points, layout.tasks());
}

Tally survey(const Database& database, const Shard& shard) {
  Tally tally;
  database.for_each_task([&](std::uint64_t task, const Database::Stored& stored) {
    if (shard.holds(task)) {
      tally.add(stored.result, database.scan());
      tally.torn += stored.torn ? 1 : 0;
    }
  });
  return tally;
}

std::string describe_progress(const Tally& tally) {
  const auto done = tally.count(Status::done) + tally.count(Status::imprecise);
  const auto total = std::accumulate(tally.points.begin(), tally.points.end(), std::uint64_t{0});
  return fmt::format("{} of {} points done", done, total) +
         (done > 0 ? fmt::format(", worst error {:.1e} of the local size", tally.worst_error) : "");
}

int conclude(const Tally& tally, const Scan& scan) {
  for (const std::string& line : describe_flaws(tally, scan)) {
    warn(line);
  }
  return tally.count(Status::pending) + tally.count(Status::failed) > 0 ? incomplete : complete;
}

} // namespace gluonscan
