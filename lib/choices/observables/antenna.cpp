#include "solver/antenna/antenna.hpp"
#include "choices/observables/antenna_legs.hpp"
#include "choices/observables/soft_gluon.hpp"
#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

/// omega dI/domega = (2 alpha_s/pi) [(C1 + C2) R + (C_parent - C1 - C2) J], equation (A1) of
/// docs/antenna.md. The probe is u^2 = 2 omega L theta^2.
Calculation prepare_antenna(Setup& setup) {
  const Units units = soft_gluon_units(setup);
  const Problem problem(setup, units);
  const Parameter colours = setup.parameter("Nc");
  const Monomial momentum = 2 * physical::gluon_energy * value_of("theta");
  return {.probe = setup.probe(momentum * momentum / units.momentum2, "the scale of theta",
                               "omega and L, or x with L and " + setup.scattering.mass_keys()),
          .scale = setup.probe(2 / pi * value_of("alpha_s"), "the coupling", "alpha_s"),
          .solve =
              [=, channel = setup.scan.choice("channel")](const Solve& solve) {
                const LegColours legs = leg_colours(channel, colours(solve.at));
                Curves curves = antenna_spectrum(
                    problem.emission(solve.at).medium, problem.solver().order.value(),
                    {legs.first + legs.second, legs.parent}, solve.probes, solve.request);
                curves.divisor = 1 / problem.running(solve.at);
                return curves;
              },
          .cost = problem.costs()};
}

void check_antenna(const Scan& scan) {
  check_opening_angle(scan);
  if (!scan.is_infinite("Rbar")) {
    throw InputError(scan.describe("observable") +
                     " needs Rbar = inf alone: it counts the gluons of every k, without the "
                     "bound k < omega");
  }
}

} // namespace

void declare_antenna(Registry& registry) {
  registry.add_key({.name = "theta",
                    .place = 420,
                    .group = help::physical,
                    .meaning = "opening angle of the antenna, in radians up to pi",
                    .latex = R"(\theta)",
                    .domain = Key::Domain::from_zero});
  registry.add_choice("channel", "gamma->qq", {"gamma->qqbar"});
  registry.add_observable(
      {.about = {.name = "antenna",
                 .summary = "the energy spectrum of soft gluons from two legs at the angle theta",
                 .keys = {"channel", "theta", "x", "omega", "Rbar"},
                 .demands = {feature::own_solve},
                 .check = check_antenna},
       .outputs = {{.meaning = "omega dI/domega of the two legs",
                    .latex = R"(\omega\,dI/d\omega)"}},
       .takes_any_stepper = false,
       .prepare = prepare_antenna});
}

} // namespace gluonscan
