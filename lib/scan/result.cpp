#include "scan/result.hpp"

#include "choices/built_in.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gluonscan {

const char* explain(Reason reason) {
  switch (reason) {
  case Reason::none:
    return "no reason";
  case Reason::continuation:
    return "the result depends on how the rate table is continued past its ends";
  case Reason::out_of_reach:
    return "the parameters are beyond the solver's reach: too extreme, or with thermal masses that "
           "let the parent decay in vacuum";
  case Reason::stepping:
    return "PETSc TS failed, or stopped before the final time";
  case Reason::not_finite:
    return "the result is not a number";
  case Reason::no_expansion:
    return "the improved opacity expansion doesn't exist there: its matching scale has no root, "
           "because the gluon is too soft or the medium too thin";
  case Reason::other:
    break;
  }
  return "the solver ran out of memory or met an internal error";
}

bool TaskResult::is_settled() const {
  return std::all_of(entries.begin(), entries.end(),
                     [](const Entry& entry) { return entry.settled; });
}

bool Entry::meets(double tolerance, std::span<const Output> outputs) const {
  for (size_t i = 0; i < outputs.size(); ++i) {
    if (!(error(i) <= tolerance * (outputs[i].absolute_tolerance ? 1 : std::abs(value(i))))) {
      return false;
    }
  }
  return true;
}

std::vector<Output> outputs_of(const Scan& scan) {
  std::vector<Output> outputs = registry().observable(scan).outputs(scan);
  if (outputs.empty() || outputs.size() > max_outputs || !outputs[0].name.empty()) {
    throw std::logic_error("an observable has up to four outputs, and the first has no name");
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

void Tally::add(const TaskResult& result, const Scan& scan) {
  const size_t methods = scan.methods.size();
  const std::span entries(result.entries);
  ++tasks[static_cast<size_t>(result.reason)];
  for (size_t first = 0; first < entries.size(); first += methods) {
    const auto point = entries.subspan(first, methods);
    const Status status = combined_status(point);
    // A value that waits for a tighter tolerance is still to do.
    const bool waits =
        status != Status::failed && result.reason < Reason::out_of_reach &&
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

std::vector<std::string> describe_flaws(const Tally& tally, double tolerance) {
  std::vector<std::string> lines;
  if (const auto count = tally.count(Status::imprecise); count > 0) {
    lines.push_back(fmt::format(
        "the tolerance of {} is not met at {} points (status 2): their errors are larger",
        tolerance, count));
  }
  if (const auto count = tally.count(Status::failed); count > 0) {
    lines.push_back(fmt::format("{} points failed (status 3), and are NaN", count));
  }
  if (tally.torn > 0) {
    lines.push_back(fmt::format(
        "{} tasks fail their checksum, unless a job is writing them now: run redoes them",
        tally.torn));
  }
  for (size_t reason = 1; reason < tally.tasks.size(); ++reason) {
    if (const auto count = tally.tasks[reason]; count > 0) {
      lines.push_back(fmt::format("in {} task{}, {}", count, count > 1 ? "s" : "",
                                  explain(static_cast<Reason>(reason))));
    }
  }
  return lines;
}

} // namespace gluonscan
