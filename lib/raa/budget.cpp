#include "raa/budget.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

constexpr double standard_errors = 2.6;
/// A step aims this far below what is allowed, so that one more is seldom needed.
constexpr double aim = 0.85;
/// The errors are known only roughly, so no count grows by more than this in a step.
constexpr size_t largest_growth = 4;
/// The fine solves are tightened while their bound takes more than this share of what is allowed.
constexpr double share_of_the_solves = 0.5;
constexpr size_t most_tightenings = 2;

/// One count of a workload, and the error that falls with it.
struct Lever {
  size_t Workload::*count;
  double ErrorParts::*error;
  double factor; ///< of one move
  double power;  ///< of the count that the error falls as
  double cost;   ///< of one unit, in coarse spectra, as measured in smooth and lumpy media
  size_t most;   ///< together these take some minutes, and reach about 1e-5
};

constexpr std::array<Lever, 3> levers{{
    {&Workload::surveyed, &ErrorParts::survey, 2, 0.9, survey_series * 0.004, size_t{1} << 20},
    {&Workload::coarse, &ErrorParts::fit, 1.25, 0.6, 1, 16384},
    {&Workload::fine, &ErrorParts::correction, 1.25, 0.5, 9, 2048},
}};

double worst_excess(const std::vector<Demand>& demands) {
  double worst = 0;
  for (const Demand& demand : demands) {
    worst = std::max(worst, stated_error(demand.errors) / demand.allowed);
  }
  return worst;
}

std::vector<Demand> after_move(std::vector<Demand> demands, const Lever& lever) {
  for (Demand& demand : demands) {
    demand.errors.*lever.error /= std::pow(lever.factor, lever.power);
  }
  return demands;
}

} // namespace

double stated_error(const ErrorParts& parts) {
  return parts.solves + standard_errors * std::sqrt(square(parts.survey) + square(parts.fit) +
                                                    square(parts.correction));
}

Workload next_workload(const Workload& done, std::vector<Demand> demands) {
  Workload next = done;
  for (Demand& demand : demands) {
    if (demand.errors.solves > share_of_the_solves * demand.allowed &&
        stated_error(demand.errors) > demand.allowed) {
      if (done.tightenings < most_tightenings) {
        ++next.tightenings;
        return next;
      }
      // More paths can't mend that, so they need only match it.
      demand.allowed = demand.errors.solves / share_of_the_solves;
    }
  }
  if (worst_excess(demands) <= 1) {
    return next;
  }
  for (double excess = worst_excess(demands); excess > aim; excess = worst_excess(demands)) {
    const Lever* best = nullptr;
    double best_return = 0;
    for (const Lever& lever : levers) {
      const double cost = (lever.factor - 1) * to_real(next.*lever.count) * lever.cost;
      const double gain = excess - worst_excess(after_move(demands, lever));
      const bool has_room = next.*lever.count < lever.most && gain > 0.005 * excess;
      if (has_room && gain / cost > best_return) {
        best = &lever;
        best_return = gain / cost;
      }
    }
    if (best == nullptr || next.*best->count >= largest_growth * (done.*best->count)) {
      break;
    }
    next.*best->count = count_up(best->factor * to_real(next.*best->count));
    demands = after_move(std::move(demands), *best);
  }
  return next;
}

} // namespace gluonscan
