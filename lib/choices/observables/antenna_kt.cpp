#include "choices/observables/antenna_legs.hpp"
#include "choices/observables/soft_gluon.hpp"
#include "choices/observables/transverse_momentum.hpp"
#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

/// A full turn, as a user may round it.
constexpr double largest_azimuth = 6.3;
/// A map of a few hundred points, in static spectra.
constexpr double cost_of_a_pattern = 200;

std::vector<Output> antenna_kt_outputs(const Scan& scan) {
  if (has_momentum_in_gev(scan)) {
    return {{.meaning = "omega dI/domega d^2k of the two legs",
             .latex = R"(\omega\,dI/d\omega\,d^2k)",
             .unit = "GeV^-2"}};
  }
  return {{.meaning = "x dI/dx d^2kappa of the two legs", .latex = R"(x\,dI/dx\,d^2\kappa)"}};
}

Curves solve_pattern(const Problem& problem, LegColours colours, const Solve& solve) {
  std::vector<PatternPoint> points;
  for (size_t i = 0; i < solve.probes.size(); ++i) {
    points.push_back({.k = solve.probes[i],
                      .azimuth = solve.further_probes[i][0],
                      .opening = solve.further_probes[i][1]});
  }
  Pattern pattern = antenna_pattern(problem.emission(solve.at).medium,
                                    problem.solver().order.value(), colours, points, solve.request);
  Curves curves(std::move(pattern.values));
  curves.refusals = std::move(pattern.refusals);
  curves.divisor = 1 / problem.running(solve.at);
  return curves;
}

/// omega dI/domega d^2k = (2 alpha_s/pi^2) [C1 R(k) + C2 R(kappa) + (C_parent - C1 - C2) J],
/// equation (P1) of docs/pattern.md. The probes are k, the azimuth and K = omega theta.
Calculation prepare_antenna_kt(Setup& setup) {
  const Units units = soft_gluon_units(setup);
  const Problem problem(setup, units);
  const Parameter colours = setup.parameter("Nc");
  const Monomial opening = physical::gluon_energy * value_of("theta");
  return {
      .probe = momentum_probe(setup, units),
      .further_probes = {setup.probe("phi"),
                         setup.probe(
                             power(opening * opening / units.momentum2, 0.5), "the scale of theta",
                             "omega and L, or x with L and " + setup.scattering.mass_keys())},
      .scale = momentum_probe(setup, 2 / square(pi) * value_of("alpha_s") *
                                         momentum_axis_unit2(setup.scan) / units.momentum2),
      .solve =
          [=, channel = setup.scan.choice("channel")](const Solve& solve) {
            return solve_pattern(problem, leg_colours(channel, colours(solve.at)), solve);
          },
      .cost = [costs =
                   problem.costs()](const Shared& at) { return cost_of_a_pattern * costs(at); }};
}

void check_antenna_kt(const Scan& scan) {
  check_opening_angle(scan);
  require_momentum(scan);
  scan.require_one_of({"phi"}, "observable");
  const auto [least, most] = std::ranges::minmax(scan.axis("phi")->values());
  if (std::max(-least, most) > largest_azimuth) {
    throw InputError(scan.mention("phi") + " is an angle in radians, from -2 pi to 2 pi");
  }
}

} // namespace

void declare_antenna_kt(Registry& registry) {
  registry.add_key({.name = "phi",
                    .place = 425,
                    .group = help::physical,
                    .meaning = "azimuth of k around the antenna's first leg, in radians from the "
                               "direction of the second, within 2 pi",
                    .latex = R"(\phi)",
                    .domain = Key::Domain::any,
                    .format_version = 3});
  registry.add_observable(
      {.about = {.name = "antenna_kt",
                 .summary = "where two legs at the angle theta radiate soft gluons, in k and phi",
                 .keys =
                     [](const Scan&) {
                       return with_momentum_keys({"channel", "theta", "phi", "x", "omega"});
                     },
                 .demands = {feature::own_solve},
                 .defaults = {{"tolerance", "1e-3"}},
                 .check = check_antenna_kt,
                 .format_version = 3},
       .outputs = antenna_kt_outputs,
       .takes_any_stepper = false,
       .prepare = prepare_antenna_kt});
}

} // namespace gluonscan
