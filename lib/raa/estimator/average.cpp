#include "raa/estimator/average.hpp"

#include "raa/estimator/ensemble_means.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace gluonscan {
namespace {

/// A tightening divides the fine paths' tolerance by this.
constexpr double tightening = 6;
/// No path is solved more loosely, since its error would no longer be linear.
constexpr double loosest_path = 1e-2;
/// With fewer paths than these, next to no parton meets the medium.
constexpr size_t least_coarse = 20;
constexpr size_t least_fine = 4;
/// The work grows about as this power of 1/tolerance, below the tolerance of the first workload.
constexpr double power_of_the_cost = 1.3;

Prices prices_of(const Ensemble::Traits& traits, double series, const PathCosts& paths) {
  return {traits.events * traits.cost_of_an_event, series, paths.coarse, paths.fine,
          size_t{1} << traits.last_step};
}

class Averager {
public:
  Averager(const Ensemble& ensemble, const PathSuppression& suppression, const AverageGoal& goal,
           const Workers& workers)
      : traits_(ensemble.traits()), suppression_(suppression), goal_(goal), workers_(workers),
        without_medium_(suppression.without_medium()),
        survey_(ensemble, goal.harmonics, workers.events) {}

  Suppression run() {
    const double series = to_real(survey_.series() * survey_.sample().events().size());
    const Prices prices = prices_of(traits_, series, suppression_.costs());
    const double tolerance = std::min(goal_.tolerance, goal_.v_tolerance);
    least_drawn_ = cheap_workload(tolerance, prices);
    for (Workload load = first_workload(tolerance, prices);;) {
      std::vector<Demand> demands;
      Suppression found = conclude(average(load), demands);
      const Workload next = next_workload(load, demands, prices);
      if (next == load) {
        return found;
      }
      if (next.tightenings != load.tightenings) {
        fine_.clear();
      }
      load = next;
    }
  }

private:
  using Solved = std::map<std::pair<size_t, size_t>, Suppressions>; ///< by the path's name

  /// Solves the paths that lack a result, in one round, with the longest subtasks first.
  void solve(const std::vector<PickedPath>& coarse, const std::vector<PickedPath>& fine,
             const Effort& coarse_effort, const Effort& fine_effort) {
    std::vector<PathWork> works;
    std::vector<Suppressions*> places;
    const auto want = [&](Solved& solved, const PickedPath& pick, const Effort& effort) {
      const Trace& trace = effort.is_fine ? pick.path->fine : pick.path->coarse;
      const std::vector<double>& free = without_medium_.values;
      const auto [place, is_new] =
          solved.try_emplace(pick.name, Suppressions{free, std::vector<double>(free.size())});
      if (is_new && !trace.is_empty()) {
        works.push_back({trace, effort});
        places.push_back(&place->second);
      }
    };
    for (const PickedPath& pick : fine) {
      want(fine_, pick, fine_effort);
    }
    for (const auto* picks : {&fine, &coarse}) {
      for (const PickedPath& pick : *picks) {
        want(coarse_, pick, coarse_effort);
      }
    }
    std::vector<Suppressions> results = workers_.paths(works);
    for (size_t i = 0; i < places.size(); ++i) {
      *places[i] = std::move(results.at(i));
    }
  }

  /// By momentum, R_AA and each v_n.
  std::vector<std::vector<Mean>> average(const Workload& load) {
    const double tolerance = std::min(goal_.tolerance, loosest_path);
    const Effort coarse_effort{false, tolerance};
    const double fine_tolerance = std::min(tolerance, goal_.v_tolerance);
    const Effort fine_effort{true, fine_tolerance / std::pow(tightening, load.tightenings)};
    survey_.grow({static_cast<size_t>(std::countr_zero(load.events)), load.flights,
                  std::max(load.coarse, least_drawn_.coarse),
                  std::max(load.fine, least_drawn_.fine), coarse_effort.row_accuracy(),
                  fine_effort.row_accuracy()});
    const std::vector<PickedPath> coarse = survey_.pick(load.coarse, false);
    const std::vector<PickedPath> fine = survey_.pick(load.fine, true);
    if (coarse.size() < least_coarse || fine.size() < least_fine) {
      return nearly_without_medium();
    }
    solve(coarse, fine, coarse_effort, fine_effort);
    const auto results_of = [&](const std::vector<PickedPath>& picks, bool are_fine) {
      std::vector<SolvedPath> paths;
      paths.reserve(picks.size());
      for (const PickedPath& pick : picks) {
        paths.push_back({pick, &coarse_.at(pick.name), are_fine ? &fine_.at(pick.name) : nullptr});
      }
      return paths;
    };
    std::vector<std::vector<Mean>> means;
    for (const DeficitFit& fit : fit_deficits(survey_.basis(), results_of(coarse, false),
                                              results_of(fine, true), without_medium_.values)) {
      means.push_back(ensemble_means(survey_, fit, without_medium_.values[means.size()]));
    }
    return means;
  }

  /// No parton can lose more than everything. A larger survey finds more of those that lose any.
  std::vector<std::vector<Mean>> nearly_without_medium() const {
    const double error = survey_.most_in_medium() / stated_error({.survey = 1});
    std::vector<std::vector<Mean>> means;
    for (const double value : without_medium_.values) {
      means.emplace_back(1 + goal_.harmonics.size(),
                         Mean{0, {.survey = error}})[0] = {value, {.survey = value * error}};
    }
    return means;
  }

  Suppression conclude(const std::vector<std::vector<Mean>>& means,
                       std::vector<Demand>& demands) const {
    const size_t outputs = 1 + goal_.harmonics.size();
    const double events = to_real(survey_.sample().events().size());
    Suppression found{std::vector<std::vector<Estimate>>(outputs),
                      std::vector<std::vector<Estimate>>(traits_.is_complete ? outputs : 0)};
    for (size_t i = 0; i < means.size(); ++i) {
      const double raa = std::abs(means[i][0].value);
      for (size_t output = 0; output < outputs; ++output) {
        auto [value, errors] = means[i][output];
        if (traits_.is_complete) {
          const double scatter = std::exchange(errors.events, 0);
          found.statistical_errors[output].push_back(
              {scatter, scatter / std::sqrt(2 * (events - 1)), true});
        } else { // The scatter of the events holds that of their surveys.
          errors.events = std::sqrt(std::max(square(errors.events) - square(errors.survey), 0.0));
        }
        // This is the error that no more work can lower. R goes as exp(-loss), and v_n as the loss.
        const double of_tables = without_medium_.errors[i];
        const double fixed =
            output == 0 ? of_tables + traits_.numerical_error * raa *
                                          std::abs(std::log(raa / without_medium_.values[i]))
                        : of_tables * (1 + std::abs(value)) / raa +
                              traits_.numerical_error * std::abs(value);
        const double allowed = output == 0 ? goal_.tolerance * raa : goal_.v_tolerance;
        demands.push_back({errors, std::max(allowed - fixed, fixed / 2)});
        const double error = stated_error(errors) + fixed;
        found.values[output].push_back({value, error, error <= allowed});
      }
    }
    return found;
  }

  Ensemble::Traits traits_;
  const PathSuppression& suppression_;
  const AverageGoal& goal_;
  const Workers& workers_;
  Suppressions without_medium_;
  Survey survey_;
  /// A draw is as large for a few dear paths as for many cheap ones, so that both can share it.
  Workload least_drawn_;
  Solved coarse_;
  Solved fine_;
};

} // namespace

Suppression average_over_paths(const Ensemble& ensemble, const PathSuppression& suppression,
                               const AverageGoal& goal, const Workers& workers) {
  return Averager(ensemble, suppression, goal, workers).run();
}

double cost_of_average(const Ensemble::Traits& events, const PathCosts& paths,
                       const AverageGoal& goal) {
  const double tolerance = std::min(goal.tolerance, goal.v_tolerance);
  const double series = std::max(16.0, 2 * events.events);
  const Prices prices = prices_of(events, series, paths);
  return prices.of(first_workload(tolerance, prices)) *
         std::pow(std::max(1e-3 / tolerance, 1.0), power_of_the_cost);
}

} // namespace gluonscan
