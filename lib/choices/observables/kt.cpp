#include "choices/observables/masses.hpp"
#include "choices/observables/soft_gluon.hpp"
#include "choices/observables/transverse_momentum.hpp"
#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

std::vector<Output> kt_outputs(const Scan& scan) {
  if (has_momentum_in_gev(scan)) {
    return {{.meaning = "omega dI/domega dk^2",
             .latex = R"(\omega\,dI/d\omega\,dk^2)",
             .unit = "GeV^-2"}};
  }
  return {{.meaning = "x dI/dx dkappa^2", .latex = R"(x\,dI/dx\,d\kappa^2)"}};
}

/// omega dI/domega dk^2 = (c/2) int r dr J0(kr) B, in the problem's units.
Calculation prepare_kt(Setup& setup) {
  const Units units = soft_gluon_units(setup);
  const Problem problem(setup, units, SoftMasses(setup, units, physical::gluon_energy));
  return {.probe = momentum_probe(setup, units),
          .scale = momentum_probe(setup, soft_coupling(setup) / 2 *
                                             momentum_axis_unit2(setup.scan) / units.momentum2),
          .solve =
              [=](const Solve& solve) {
                return problem.spectrum(solve.at, Spectrum::transverse, solve.probes,
                                        solve.request);
              },
          .cost = problem.costs()};
}

} // namespace

void declare_kt(Registry& registry) {
  registry.add_observable(
      {.about = {.name = "kt",
                 .summary = "the spectrum of soft gluons in energy and transverse momentum",
                 .keys =
                     [](const Scan&) {
                       return with_momentum_keys(SoftMasses::keys({"parton", "CR", "x", "omega"}));
                     },
                 .demands = demands_with_masses({}),
                 .check = require_momentum,
                 .format_version = 1},
       .outputs = kt_outputs,
       .prepare = prepare_kt});
}

} // namespace gluonscan
