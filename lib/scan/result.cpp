#include "scan/result.hpp"

#include "choices/built_in.hpp"
#include "input/text.hpp"
#include "scan/cases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

namespace gluonscan {

const char* explain(Reason reason) {
  switch (reason) {
  case Reason::none:
    return "no reason";
  case Reason::continuation:
    return "the result depends on how the rate table is continued past its ends";
  case Reason::out_of_reach:
    return "the parameters are beyond the solver's reach";
  case Reason::stepping:
    return "PETSc TS failed, or stopped before the final time";
  case Reason::not_finite:
    return "the result is not a number";
  case Reason::no_expansion:
    return "the improved opacity expansion doesn't exist there: its matching scale has no root, "
           "because the gluon is too soft or the medium too thin";
  case Reason::flagged:
    return "the values may be off by more than their errors, for a cause that the run named";
  case Reason::other:
    break;
  }
  return "the solver ran out of memory or met an internal error";
}

Reason graver(Reason a, Reason b) {
  const auto gravity = [](Reason reason) {
    return std::pair(reason != Reason::none && !only_flags(reason), reason);
  };
  return gravity(a) < gravity(b) ? b : a;
}

void TaskResult::add(Cause cause) {
  reason = graver(reason, cause.reason);
  causes.insert(std::move(cause));
}

bool TaskResult::is_settled() const {
  return std::all_of(entries.begin(), entries.end(),
                     [](const Entry& entry) { return entry.settled; });
}

bool Entry::meets(const Scan& scan, std::span<const Output> outputs) const {
  for (size_t i = 0; i < outputs.size(); ++i) {
    const std::string& key = outputs[i].tolerance;
    const double size = outputs[i].absolute_tolerance ? 1 : std::abs(value(i));
    if (!key.empty() && !(error(i) <= scan.tolerance_of(key) * size)) {
      return false;
    }
  }
  return true;
}

std::vector<Output> outputs_of(const Scan& scan) {
  if (scan.has_labelled_axis()) { // A plan makes sure that all the cases have the same.
    return outputs_of(case_of(scan, 0));
  }
  std::vector<Output> outputs = registry().observable(scan).outputs(scan);
  if (outputs.empty() || !outputs[0].name.empty()) {
    throw std::logic_error("an observable has outputs, and the first has no name");
  }
  return outputs;
}

std::vector<std::string> column_suffixes(const Scan& scan) {
  std::vector<std::string> suffixes;
  for (const Output& output : outputs_of(scan)) {
    const std::string stem = output.name.empty() ? "" : "_" + output.name;
    suffixes.insert(suffixes.end(), {stem, stem + "_error"});
  }
  return suffixes;
}

Status combined_status(std::span<const Entry> methods) {
  Status worst = Status::done;
  bool pending = false;
  for (const Entry& entry : methods) {
    worst = std::max(worst, entry.status);
    pending = pending || entry.status == Status::pending;
  }
  return pending && worst != Status::failed ? Status::pending : worst;
}

void CauseCounts::add(const Cause& cause, std::uint64_t tasks) {
  constexpr size_t most_causes = 20;
  counts_[cause] += tasks;
  if (counts_.size() > most_causes) { // Which ones stay doesn't depend on the order of the tasks.
    counts_.erase(std::prev(counts_.end()));
  }
}

void CauseCounts::add(const TaskResult& result) {
  for (const Cause& cause : result.causes) {
    add(cause);
  }
}

std::string CauseCounts::packed() const {
  std::string text;
  for (const auto& [cause, tasks] : counts_) {
    text += fmt::format("{} {} {}", static_cast<int>(cause.reason), tasks, cause.text) + '\0';
  }
  return text;
}

void CauseCounts::add_packed(const std::string& packed) {
  std::istringstream stream(packed);
  int reason = 0;
  std::uint64_t tasks = 0;
  for (std::string text; std::getline((stream >> reason >> tasks).ignore(), text, '\0');) {
    add({static_cast<Reason>(reason), text}, tasks);
  }
}

void Tally::add(const TaskResult& result, const Scan& scan) {
  const size_t methods = scan.methods.size();
  const std::span entries(result.entries);
  ++tasks[static_cast<size_t>(result.reason)];
  causes.add(result);
  for (size_t first = 0; first < entries.size(); first += methods) {
    const auto point = entries.subspan(first, methods);
    const Status status = combined_status(point);
    // A value that waits for a tighter tolerance is still to do.
    const bool waits =
        status != Status::failed && (result.reason == Reason::none || only_flags(result.reason)) &&
        std::any_of(point.begin(), point.end(), [](const Entry& entry) { return !entry.settled; });
    ++points[static_cast<size_t>(waits ? Status::pending : status)];
  }
  for (size_t i = 0; i < entries.size(); ++i) {
    double size = std::abs(entries[i].value());
    for (const size_t other : {i - methods, i + methods}) {
      size = other < entries.size() ? std::max(size, std::abs(entries[other].value())) : size;
    }
    double relative = entries[i].error() / size;
    // The solver has seen the local size itself, and the neighbours only stand in for it.
    if (entries[i].status == Status::done) {
      relative = std::min(relative, scan.tolerance);
    }
    worst_error = relative > worst_error ? relative : worst_error;
  }
}

std::string describe_tolerances(const Scan& scan) {
  Names phrases{fmt::format("tolerance {}", scan.tolerance)};
  for (const auto& [key, tolerance] : scan.tolerances) {
    phrases.push_back(fmt::format("{} {}", key, tolerance));
  }
  return in_prose(phrases);
}

std::vector<std::string> describe_flaws(const Tally& tally, const Scan& scan) {
  std::vector<std::string> lines;
  if (const auto count = tally.count(Status::imprecise); count > 0) {
    Names missed{fmt::format("the tolerance of {}", scan.tolerance)};
    for (const auto& [key, tolerance] : scan.tolerances) {
      missed.push_back(fmt::format("the {} of {}", key, tolerance));
    }
    const std::string points = fmt::format("{} point{}", count, count > 1 ? "s" : "");
    lines.push_back(
        tally.tasks[static_cast<size_t>(Reason::flagged)] > 0
            ? fmt::format("status 2 at {}: either {} is not met, or a cause below holds", points,
                          in_prose(missed, "or"))
            : fmt::format("{} is not met at {} (status 2): the errors there are larger",
                          in_prose(missed, "or"), points));
  }
  if (const auto count = tally.count(Status::failed); count > 0) {
    lines.push_back(count > 1 ? fmt::format("{} points failed (status 3), and are NaN", count)
                              : "1 point failed (status 3), and is NaN");
  }
  if (tally.torn > 0) {
    lines.push_back(fmt::format(
        "{} tasks fail their checksum, unless a job is writing them now: run redoes them",
        tally.torn));
  }
  const auto add_line = [&](std::uint64_t count, std::string_view text) {
    lines.push_back(fmt::format("in {} task{}, {}", count, count > 1 ? "s" : "", text));
  };
  for (size_t code = 1; code < tally.tasks.size(); ++code) {
    const auto reason = static_cast<Reason>(code);
    std::uint64_t explained = 0;
    for (const auto& [cause, count] : tally.causes.counts()) {
      if (cause.reason == reason) {
        add_line(count, cause.text);
        explained += count;
      }
    }
    if (explained < tally.tasks[code]) { // An earlier job has computed these.
      add_line(tally.tasks[code] - explained, explain(reason));
    }
  }
  return lines;
}

} // namespace gluonscan
