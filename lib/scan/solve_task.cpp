#include "scan/solve_task.hpp"

#include "solver/series/no_expansion.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

class Filler {
public:
  explicit Filler(const TaskSolver& solver) : solver_(solver) {}

  void fill(std::span<const Target> targets) {
    try {
      solve_together(targets);
    } catch (const std::exception&) {
      const Reason reason = reason_of_current_exception();
      const bool may_be_local = reason == Reason::out_of_reach || reason == Reason::no_expansion;
      if (may_be_local && targets.size() > 1) {
        // One extreme point must not take the others with it.
        fill(targets.first(targets.size() / 2));
        fill(targets.subspan(targets.size() / 2));
      } else {
        fail(targets, reason);
      }
    }
  }

  Reason reason() const { return reason_; }

private:
  void fail(std::span<const Target> targets, Reason reason) {
    for (const Target& target : targets) {
      *target.entry = {.status = Status::failed};
    }
    reason_ = std::max(reason_, reason);
  }

  std::vector<double> probes_of(std::span<const Target> targets) const {
    std::vector<double> probes;
    for (const Target& target : targets) {
      const bool is_allowed =
          target.probe == infinity && solver_.infinite_probe == Infinity::allowed;
      if (!(target.probe < 1e100) && !is_allowed) {
        throw OutOfReach("the keys combine to a number that is too large");
      }
      probes.push_back(target.probe);
    }
    std::sort(probes.begin(), probes.end());
    probes.erase(std::unique(probes.begin(), probes.end()), probes.end());
    return probes;
  }

  void solve_together(std::span<const Target> targets) {
    const std::vector<double> probes = probes_of(targets);
    Curves curves = solver_.solve(probes, false);
    if (solver_.has_other_shape) {
      const Curves others = solver_.solve(probes, true);
      for (size_t output = 0; output < curves.outputs.size(); ++output) {
        for (size_t i = 0; i < probes.size(); ++i) {
          count_other_shape(curves.outputs[output].at(i), others.outputs.at(output).at(i));
        }
      }
    }
    for (const Target& target : targets) {
      const auto at = std::lower_bound(probes.begin(), probes.end(), target.probe);
      store(curves, static_cast<size_t>(at - probes.begin()), target);
    }
  }

  void store(const Curves& curves, size_t probe, const Target& target) {
    Entry& entry = *target.entry = {.status = Status::done, .settled = true};
    for (size_t output = 0; output < curves.outputs.size(); ++output) {
      const Estimate& found = curves.outputs[output].at(probe);
      const double scale = output == 0 ? target.scale / curves.divisor : 1;
      entry.numbers.at(2 * output) = scale * found.value;
      entry.numbers.at(2 * output + 1) = std::abs(scale) * found.error;
      entry.status = found.converged ? entry.status : Status::imprecise;
      if (std::isnan(entry.value(output)) || std::isnan(entry.error(output))) {
        fail({&target, 1}, Reason::not_finite);
        return;
      }
    }
  }

  /// Adds what another continuation of the rate table would change.
  void count_other_shape(Estimate& estimate, const Estimate& other) {
    const double change =
        estimate.value == other.value ? 0 : std::abs(estimate.value - other.value);
    const bool matters = change > solver_.tolerance * std::abs(estimate.value) &&
                         (change > estimate.error + other.error || std::isinf(change));
    estimate.error += change;
    if (matters) {
      estimate.converged = false;
      reason_ = std::max(reason_, Reason::continuation);
    }
  }

  const TaskSolver& solver_;
  Reason reason_ = Reason::none;
};

} // namespace

Reason fill_targets(std::span<const Target> targets, const TaskSolver& solver) {
  Filler filler(solver);
  if (!targets.empty()) {
    filler.fill(targets);
  }
  return filler.reason();
}

Reason reason_of_current_exception() {
  try {
    throw;
  } catch (const Failed& failure) {
    return failure.reason;
  } catch (const OutOfReach&) {
    return Reason::out_of_reach;
  } catch (const NoExpansion&) {
    return Reason::no_expansion;
  } catch (const SteppingError&) {
    return Reason::stepping;
  } catch (const std::exception&) {
    return Reason::other;
  }
}

} // namespace gluonscan
