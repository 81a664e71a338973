#include "raa/estimator/budget.hpp"

#include <algorithm>
#include <array>
#include <bit>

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

/// A rough trace and its moments, in static spectra.
constexpr double price_of_a_flight = 0.003;
/// A series of n flights has a relative error of about this over n^0.8, with a margin.
constexpr double error_of_one_flight = 1.7;
constexpr double survey_power = 0.8;

/// For paths that cost more, the first workload has just enough of them for a smooth medium. With
/// 28 coarse ones, every second seed needs a further round, which costs as much as the first.
constexpr double dear_path = 15;
constexpr size_t dear_coarse = 34;
constexpr size_t dear_fine = 6;
constexpr double series_of_few_events = 32;

/// One count of a workload, and the error that falls with it.
struct Remedy {
  size_t Workload::*count;
  double ErrorParts::*error;
  double factor; ///< of one move
  double power;  ///< of the count that the error falls as
  size_t most;   ///< together these take some minutes, and reach about 1e-5
};

std::array<Remedy, 4> remedies(const Prices& prices) {
  const size_t most_flights = std::max<size_t>(4096, count_up(0x1p24 / prices.series));
  return {{{&Workload::events, &ErrorParts::events, 2, 0.5, prices.most_events},
           {&Workload::flights, &ErrorParts::survey, 2, survey_power, most_flights},
           {&Workload::coarse, &ErrorParts::fit, 1.25, 0.75, 16384},
           {&Workload::fine, &ErrorParts::correction, 1.25, 0.5, 2048}}};
}

Workload after_move(Workload load, const Remedy& remedy) {
  load.*remedy.count = count_up(remedy.factor * to_real(load.*remedy.count));
  return load;
}

double worst_excess(const std::vector<Demand>& demands) {
  double worst = 0;
  for (const Demand& demand : demands) {
    worst = std::max(worst, stated_error(demand.errors) / demand.allowed);
  }
  return worst;
}

std::vector<Demand> after_move(std::vector<Demand> demands, const Remedy& remedy) {
  for (Demand& demand : demands) {
    demand.errors.*remedy.error /= std::pow(remedy.factor, remedy.power);
    if (remedy.count == &Workload::events) { // Each event brings its own series.
      demand.errors.survey /= std::sqrt(remedy.factor);
    }
  }
  return demands;
}

} // namespace

double stated_error(const ErrorParts& parts) {
  return parts.solves + standard_errors * std::sqrt(square(parts.events) + square(parts.survey) +
                                                    square(parts.fit) + square(parts.correction));
}

double Prices::of(const Workload& load) const {
  return to_real(load.events) *
             (first_events + series * to_real(load.flights) * price_of_a_flight) +
         coarse * to_real(load.coarse) + fine * to_real(load.fine);
}

Workload cheap_workload(double tolerance, const Prices& prices) {
  // Below 1e-3 the errors that are measured choose better than this guess.
  const double allowed = std::max(tolerance, 1e-3) * std::sqrt(prices.series);
  const size_t flights = count_up(std::pow(error_of_one_flight / allowed, 1 / survey_power));
  Workload load{.flights = std::bit_ceil(std::max<size_t>(flights, 256))};
  // More flights, or many more paths, would have all events made again. So a large sample of dear
  // events starts with what the noisiest classes of Pb+Pb need.
  const double flights_in_price = prices.first_events / (prices.series * price_of_a_flight);
  if (prices.most_events > 1 && prices.series >= 128 && flights_in_price > 512) {
    const bool are_central = flights_in_price > 1200;
    load.flights = std::max<size_t>(load.flights, are_central ? 1024 : 512);
    load.coarse = are_central ? 128 : 96;
    load.fine = are_central ? 40 : 24;
  }
  return load;
}

Workload first_workload(double tolerance, const Prices& prices) {
  Workload load = cheap_workload(tolerance, prices);
  if (prices.coarse > dear_path) {
    load.coarse = dear_coarse;
    load.fine = dear_fine;
    // The survey of one event costs next to nothing beside them. That of many is shared.
    load.flights *= prices.series > series_of_few_events ? 1 : 2;
  }
  return load;
}

Workload next_workload(const Workload& done, std::vector<Demand> demands, const Prices& prices) {
  const auto all = remedies(prices);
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
    const Remedy* best = nullptr;
    double best_return = 0;
    for (const Remedy& remedy : all) {
      const double cost = prices.of(after_move(next, remedy)) - prices.of(next);
      const double gain = excess - worst_excess(after_move(demands, remedy));
      const bool has_room = next.*remedy.count < remedy.most && gain > 0.005 * excess;
      if (has_room && gain / cost > best_return) {
        best = &remedy;
        best_return = gain / cost;
      }
    }
    if (best == nullptr || next.*best->count >= largest_growth * (done.*best->count)) {
      break;
    }
    next = after_move(next, *best);
    demands = after_move(std::move(demands), *best);
  }
  return next;
}

} // namespace gluonscan
