#include "scan/plan.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// An entry to fill.
struct Target {
  Point point;
  Entry* entry;
};

/// The entries of one method in one task. They share their parameters.
class Computation {
public:
  Computation(const Model& model, const Tables& tables, const Request& request, Reason& reason)
      : model_(model), tables_(tables), request_(request), reason_(reason) {}

  void fill(std::span<const Target> targets) {
    try {
      solve_together(targets);
    } catch (const OutOfReach&) {
      if (targets.size() == 1) {
        fail(targets, Reason::out_of_reach);
      } else { // One extreme point must not take the others with it.
        fill(targets.first(targets.size() / 2));
        fill(targets.subspan(targets.size() / 2));
      }
    } catch (const SteppingError&) {
      fail(targets, Reason::stepping);
    } catch (const std::exception&) {
      fail(targets, Reason::other);
    }
  }

private:
  void fail(std::span<const Target> targets, Reason reason) {
    for (const Target& target : targets) {
      *target.entry = {.status = Status::failed};
    }
    reason_ = std::max(reason_, reason);
  }

  void solve_together(std::span<const Target> targets) {
    std::vector<double> probes;
    for (const Target& target : targets) {
      probes.push_back(target.point.probe);
    }
    std::sort(probes.begin(), probes.end());
    probes.erase(std::unique(probes.begin(), probes.end()), probes.end());
    const double duration = model_.probe() == Probe::rate ? probes.back() : 1;
    const Solution solution = solve_scaled(targets[0].point.parameters, probes, duration);
    for (const Target& target : targets) {
      const auto at = std::lower_bound(probes.begin(), probes.end(), target.point.probe);
      const Estimate& found = solution.values[static_cast<size_t>(at - probes.begin())];
      const double scale = target.point.scale / duration;
      const bool converged = found.converged && solution.p0.converged;
      *target.entry = {
          {scale * found.value, scale * found.error, solution.p0.value, solution.p0.error},
          converged ? Status::done : Status::imprecise,
          true};
      if (std::isnan(target.entry->value()) || std::isnan(target.entry->error())) {
        fail({&target, 1}, Reason::not_finite);
      }
    }
  }

  Solution solve_scaled(const Parameters& parameters, std::vector<double> probes, double duration) {
    for (double& probe : probes) {
      probe /= duration;
    }
    Problem problem = model_.problem(parameters, duration);
    Solution solution = solve(problem, probes, request_);
    if (tables_.rate && model_.method() != Method::ho) {
      problem.medium.rate = tables_.rate->rates.alternative;
      const Solution other = solve(problem, probes, request_);
      for (size_t i = 0; i < probes.size(); ++i) {
        count_continuation(solution.values[i], other.values[i]);
      }
      count_continuation(solution.p0, other.p0);
    }
    return solution;
  }

  /// Adds what another continuation of the rate table would change.
  void count_continuation(Estimate& estimate, const Estimate& other) {
    const double change =
        estimate.value == other.value ? 0 : std::abs(estimate.value - other.value);
    const bool matters = change > request_.tolerance * std::abs(estimate.value) &&
                         (change > estimate.error + other.error || std::isinf(change));
    estimate.error += change;
    if (matters) {
      estimate.converged = false;
      reason_ = std::max(reason_, Reason::continuation);
    }
  }

  const Model& model_;
  const Tables& tables_;
  const Request& request_;
  Reason& reason_;
};

} // namespace

void Plan::compute(std::uint64_t task, TaskResult& result, Request request) const {
  request.tolerance = scan_.tolerance;
  std::vector<std::vector<Target>> targets(models_.size());
  for (size_t i = 0; i < layout_.size_of(task); ++i) {
    const Slots slots = slots_at(layout_.first_point(task) + i);
    for (size_t method = 0; method < models_.size(); ++method) {
      if (Entry& entry = result.entries[i * models_.size() + method]; !entry.settled) {
        targets[method].push_back({models_[method].point(slots), &entry});
      }
    }
  }
  result.reason = result.reason == Reason::continuation ? result.reason : Reason::none;
  for (size_t method = 0; method < models_.size(); ++method) {
    if (!targets[method].empty()) {
      Computation(models_[method], tables_, request, result.reason).fill(targets[method]);
    }
  }
}

} // namespace gluonscan
