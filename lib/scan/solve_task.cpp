#include "scan/solve_task.hpp"

#include "scan/continuation.hpp"
#include "solver/series/no_expansion.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

Cause plain_cause(Reason reason) { return {reason, explain(reason)}; }

Cause detailed_cause(Reason reason, const std::string& detail) {
  return {reason, std::string(explain(reason)) + ": " + detail};
}

class Filler {
public:
  Filler(const TaskSolver& solver, TaskResult& result) : solver_(solver), result_(result) {}

  void fill(std::span<const Target> targets) {
    try {
      solve_together(targets);
    } catch (const std::exception&) {
      const Cause cause = cause_of_current_exception();
      const bool may_be_local =
          cause.reason == Reason::out_of_reach || cause.reason == Reason::no_expansion;
      if (may_be_local && targets.size() > 1 && !solver_.is_long()) {
        // One extreme point must not take the others with it.
        fill(targets.first(targets.size() / 2));
        fill(targets.subspan(targets.size() / 2));
      } else {
        fail(targets, cause);
      }
    }
  }

private:
  void fail(std::span<const Target> targets, const Cause& cause) {
    for (const Target& target : targets) {
      *target.entry = {.status = Status::failed};
    }
    result_.add(cause);
  }

  /// The number of each place that the targets have.
  using Numbering = std::map<std::pair<double, Numbers>, size_t>;

  Places places_of(std::span<const Target> targets, Numbering& numbering) const {
    const auto is_sane = [](double probe) { return probe < 1e100; };
    for (const Target& target : targets) {
      const bool is_allowed =
          target.probe == infinity && solver_.infinite_probe == Infinity::allowed;
      if ((!is_sane(target.probe) && !is_allowed) ||
          !std::ranges::all_of(target.further_probes, is_sane)) {
        throw OutOfReach("the keys combine to a number that is too large");
      }
      numbering.try_emplace({target.probe, target.further_probes});
    }
    Places places;
    for (auto& [place, number] : numbering) {
      number = places.size();
      places.probes.push_back(place.first);
      places.further_probes.push_back(place.second);
    }
    return places;
  }

  void solve_together(std::span<const Target> targets) {
    Numbering numbering;
    const Places places = places_of(targets, numbering);
    Curves curves = solver_.solve(places, false, 1);
    if (curves.outputs.size() != solver_.outputs.size()) {
      throw std::logic_error("a solve gives other outputs than its observable declares");
    }
    if (solver_.has_other_shape && !count_continuation(curves, places, solver_)) {
      result_.add(plain_cause(Reason::continuation));
    }
    for (const std::string& flag : curves.flags) {
      result_.add({Reason::flagged, flag});
    }
    for (const Target& target : targets) {
      const size_t place = numbering.at({target.probe, target.further_probes});
      if (const auto refusal = curves.refusals.find(place); refusal != curves.refusals.end()) {
        fail({&target, 1}, detailed_cause(Reason::out_of_reach, refusal->second));
      } else {
        store(curves, place, target);
      }
    }
  }

  void store(const Curves& curves, size_t probe, const Target& target) {
    Entry& entry = *target.entry;
    entry.numbers.resize(2 * curves.outputs.size());
    entry.status = curves.flags.empty() ? Status::done : Status::imprecise;
    entry.settled = true;
    for (size_t output = 0; output < curves.outputs.size(); ++output) {
      const Estimate& found = curves.outputs[output].at(probe);
      const double scale = output == 0 ? target.scale / curves.divisor : 1;
      entry.numbers[2 * output] = scale * found.value;
      entry.numbers[2 * output + 1] = std::abs(scale) * found.error;
      if (solver_.outputs[output].tolerance.empty()) {
        continue;
      }
      entry.status = found.converged ? entry.status : Status::imprecise;
      if (std::isnan(entry.value(output)) || std::isnan(entry.error(output))) {
        fail({&target, 1}, plain_cause(Reason::not_finite));
        return;
      }
    }
  }

  const TaskSolver& solver_;
  TaskResult& result_;
};

} // namespace

void fill_targets(std::span<const Target> targets, const TaskSolver& solver, TaskResult& result) {
  if (!targets.empty()) {
    Filler(solver, result).fill(targets);
  }
}

Cause cause_of_current_exception() {
  try {
    throw;
  } catch (const Failed& failure) {
    return {failure.reason, failure.what()};
  } catch (const OutOfReach& error) {
    return detailed_cause(Reason::out_of_reach, error.what());
  } catch (const NoExpansion&) {
    return plain_cause(Reason::no_expansion);
  } catch (const SteppingError& error) {
    return detailed_cause(Reason::stepping, error.what());
  } catch (const Error& error) { // Such as an input that is read only now.
    return {Reason::other, error.what()};
  } catch (const std::exception& error) {
    return detailed_cause(Reason::other, error.what());
  }
}

} // namespace gluonscan
