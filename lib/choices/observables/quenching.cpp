#include "solver/losses/quenching.hpp"
#include "choices/observables/masses.hpp"
#include "choices/observables/soft_gluon.hpp"
#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

std::vector<Output> quenching_outputs(const Scan& scan) {
  return {scan.has("deltaE")
              ? Output{.meaning = "dP/ddeltaE", .latex = R"(p(\Delta E))", .unit = "GeV^-1"}
              : Output{.meaning = "dP/dloss", .latex = R"(\bar\omega_c\,p(\Delta E))"},
          {.name = "p0",
           .meaning = "probability of no loss",
           .latex = "p_0",
           .same_for_all_probes = true}};
}

/// The problem is that of a gluon of energy 1, with the bound K^2 and the coupling c.
Solution solve_quenching(const Problem& problem, const SoftMasses& masses, const Solve& solve,
                         double bound2, double coupling) {
  const Medium medium = problem.medium(solve.at);
  const auto emission = [&](double omega, double tolerance) {
    Emission scaled{medium, {.fixed_mass2 = masses.mass2(solve.at, omega)}};
    scaled.medium.x *= omega;
    const std::array bound{std::sqrt(bound2 * omega)};
    const Estimate found = problem.solver().spectrum(solve.at, Spectrum::integrated, scaled, bound,
                                                     solve.request.at(tolerance))[0];
    return Estimate{coupling * found.value, coupling * found.error, found.converged};
  };
  const double typical =
      (medium.rate->is_harmonic() ? medium.strength
                                  : std::max(1 / medium.rate->short_distance(), 1e-6)) /
      medium.x;
  return quenching_weights({emission, typical, 1 / bound2}, solve.probes, solve.request);
}

Calculation prepare_quenching(Setup& setup) {
  // Energies are in the unit of the scan's axis.
  const Monomial energy =
      physical::loss /
      (setup.scan.has("loss") ? physical::loss / physical::critical_energy : physical::loss);
  const Units units = Units::of_emission(setup, energy, "loss", "deltaE");
  const Problem problem(setup, units);
  const SoftMasses masses(setup, units, energy);
  const Parameter coupling = setup.parameter(soft_coupling(setup), "the coupling", "alpha_s");
  const Parameter bound2 =
      setup.parameter(squared_bound(setup, energy, units).value_or(infinity), "the kinematic bound",
                      bound_advice(setup), Infinity::allowed);
  return {.probe = setup.probe(physical::loss / energy, "the energy loss", "loss or deltaE"),
          .solve =
              [=](const Solve& solve) {
                return solve_quenching(problem, masses, solve, bound2(solve.at),
                                       coupling(solve.at));
              },
          .cost = problem.costs()};
}

} // namespace

void declare_quenching(Registry& registry) {
  registry.add_key({.name = "loss",
                    .place = 400,
                    .group = help::scaled,
                    .meaning = "scaled energy loss 2 deltaE/(mu^2 L)",
                    .latex = R"(\Delta E/\bar\omega_c)",
                    .domain = Key::Domain::from_zero,
                    .quantity = physical::loss / physical::critical_energy,
                    .rivalry = "loss"});
  registry.add_key({.name = "deltaE",
                    .place = 410,
                    .group = help::physical,
                    .meaning = "energy loss",
                    .latex = R"(\Delta E)",
                    .unit = "GeV",
                    .domain = Key::Domain::from_zero,
                    .quantity = physical::loss,
                    .rivalry = "loss"});
  registry.add_observable(
      {.about = {.name = "quenching",
                 .summary = "the probability of an energy loss, from independent emissions",
                 .keys =
                     [](const Scan&) {
                       return SoftMasses::keys({"parton", "CR", "Rbar", "loss", "deltaE"});
                     },
                 .demands = demands_with_masses({feature::all_energies}),
                 .check =
                     [](const Scan& scan) {
                       scan.require_one_of({"loss", "deltaE"}, "observable");
                     },
                 .format_version = 1},
       .outputs = quenching_outputs,
       .prepare = prepare_quenching});
}

} // namespace gluonscan
