#include "choices/observables/masses.hpp"
#include "choices/observables/soft_gluon.hpp"
#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

/// omega dI/domega = c K int dr J1(Kr) B, and c B(0) without a bound.
Calculation prepare_energy(Setup& setup) {
  const Units units = soft_gluon_units(setup);
  const Problem problem(setup, units, SoftMasses(setup, units, physical::gluon_energy));
  return {.probe = bound_probe(setup, units),
          .scale = setup.probe(soft_coupling(setup), "the coupling", "alpha_s"),
          .solve =
              [=](const Solve& solve) {
                return problem.spectrum(solve.at, Spectrum::integrated, solve.probes,
                                        solve.request);
              },
          .cost = problem.costs(),
          .infinite_probe = Infinity::allowed};
}

} // namespace

void declare_energy(Registry& registry) {
  registry.add_observable(
      {.about = {.name = "energy",
                 .summary = "the energy spectrum of soft gluons, with k < omega",
                 .keys =
                     [](const Scan&) {
                       return SoftMasses::keys({"parton", "CR", "x", "omega", "Rbar", "theta_max"});
                     },
                 .demands = demands_with_masses({}),
                 .format_version = 1},
       .outputs = {{.meaning = "omega dI/domega", .latex = R"(\omega\,dI/d\omega)"}},
       .prepare = prepare_energy});
}

} // namespace gluonscan
