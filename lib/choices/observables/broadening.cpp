#include "solver/spectra/broadening.hpp"
#include "choices/observables/soft_gluon.hpp"
#include "choices/observables/transverse_momentum.hpp"
#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

std::vector<Output> broadening_outputs(const Scan& scan) {
  return {has_momentum_in_gev(scan)
              ? Output{.meaning = "dP/dk^2", .latex = "dP/dk^2", .unit = "GeV^-2"}
              : Output{.meaning = "dP/dkappa^2", .latex = R"(dP/d\kappa^2)"},
          {.name = "p0",
           .meaning = "probability of no scattering",
           .latex = "p_0",
           .same_for_all_probes = true}};
}

/// The collision rate is a gluon's, and the parton's is C_R/C_A times that.
EmitterRecipe coloured_parton(Setup& setup) {
  if (setup.scan.choice("parton") == "gluon") {
    return {};
  }
  const Parameter own = setup.parameter(casimir(setup), "the Casimir", "CR");
  const Parameter colours = setup.parameter("Nc");
  return [=](const Shared& at) { return Emitter{{Dipole{.weight = own(at) / colours(at)}}}; };
}

Calculation prepare_broadening(Setup& setup) {
  const Scattering& scattering = setup.scattering;
  const Units units{physical::length, momentum_axis_unit2(setup.scan), "the momentum scale",
                    scattering.density ? "kappa, or k with " + scattering.mass_keys() : "k, or mu"};
  const Problem problem(setup, units, coloured_parton(setup));
  return {.probe = momentum_probe(setup, units),
          .solve =
              [=](const Solve& solve) {
                return broadening(problem.emission(solve.at), problem.solver().order.value(),
                                  solve.probes, solve.request);
              },
          .cost = problem.costs()};
}

} // namespace

void declare_broadening(Registry& registry) {
  registry.add_observable(
      {.about = {.name = "broadening",
                 .summary = "the transverse momentum that the parton itself picks up",
                 // The parton's energy sets the scale of a running coupling.
                 .keys =
                     [](const Scan&) {
                       return with_momentum_keys({"parton", "CR", "E"});
                     },
                 .demands = {feature::own_solve},
                 .check = require_momentum,
                 .format_version = 1},
       .outputs = broadening_outputs,
       .prepare = prepare_broadening});
}

} // namespace gluonscan
