#include "choices/registry/registry.hpp"
#include "solver/series/series.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// The sweep holds the errors up to here. Where ten orders don't suffice, take `full`.
constexpr double highest_order = 10;

double last_order_in(const Scan& scan) {
  const Axis* axis = scan.axis("order");
  return axis != nullptr ? std::ranges::max(axis->values()) : 1;
}

void check_order(const Scan& scan) {
  if (last_order_in(scan) > highest_order) {
    throw InputError(fmt::format("{} must be from 1 to {}, not {}: method = full sums all orders",
                                 scan.mention("order"), highest_order, last_order_in(scan)));
  }
}

std::optional<Restriction> restrict_higher_orders(const Scan& scan) {
  if (last_order_in(scan) == 1) {
    return std::nullopt;
  }
  return Restriction{.setting = "order above 1",
                     .supports = {feature::splittings, feature::changing_medium},
                     .takes_any_stepper = false};
}

Solver opacity_solver(Setup& setup, const Units& units) {
  Solver solver = position_space_solver(collisions_of_rate(setup, units), Order::first);
  solver.spectrum = [first = solver.spectrum, order = setup.parameter("order")](
                        const Shared& at, Spectrum kind, const Emission& emission,
                        std::span<const double> momenta, const Request& request) {
    const auto last = static_cast<size_t>(order(at));
    return last == 1 ? first(at, kind, emission, momenta, request)
                     : series_spectrum(kind, {emission, last}, momenta, request);
  };
  return solver;
}

} // namespace

void declare_opacity_series(Registry& registry) {
  registry.add_key({.name = "order",
                    .place = 25,
                    .group = help::what,
                    .meaning = "the last order in opacity that glv sums, from 1 to 10",
                    .latex = "N",
                    .fallback = "1",
                    .discrete = true,
                    .format_version = 2});
  registry.add_method(
      {.about = {.name = "glv",
                 .summary = "the series in opacity: its first order, or its sum up to `order`",
                 .keys = {"order"},
                 .check = check_order,
                 .format_version = 1},
       .legend = "GLV",
       .supports = {feature::splittings, feature::splitting_angles, feature::masses,
                    feature::changing_medium, feature::own_solve, feature::all_energies},
       .cost = 0.3,
       .prepare = opacity_solver,
       .restriction = restrict_higher_orders});
}

} // namespace gluonscan
