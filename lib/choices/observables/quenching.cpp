#include "solver/losses/quenching.hpp"
#include "choices/observables/single_losses.hpp"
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

Calculation prepare_quenching(Setup& setup, const LossModels& others) {
  // Energies are in the unit of the scan's axis.
  const Monomial energy =
      physical::loss /
      (setup.scan.has("loss") ? physical::loss / physical::critical_energy : physical::loss);
  const auto losses = std::make_shared<const SingleLosses>(
      setup, others, Units::of_emission(setup, energy, "loss", "deltaE"));
  const Parameter largest = setup.parameter(
      setup.scan.has("omega_max") ? value_of("omega_max") / energy : infinity,
      "the scale of omega_max", "L and " + setup.scattering.mass_keys(), Infinity::allowed);
  return {.probe = setup.probe(physical::loss / energy, "the energy loss", "loss or deltaE"),
          .solve =
              [=](const Solve& solve) {
                return quenching_weights(losses->spectrum(solve.at, solve.request), solve.probes,
                                         solve.request, largest(solve.at));
              },
          .cost = losses->costs()};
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
                    .exclusive_group = "loss"});
  registry.add_key({.name = "deltaE",
                    .place = 410,
                    .group = help::physical,
                    .meaning = "energy loss",
                    .latex = R"(\Delta E)",
                    .unit = "GeV",
                    .domain = Key::Domain::from_zero,
                    .quantity = physical::loss,
                    .exclusive_group = "loss"});
  const LossModels others = registry.losses();
  registry.add_observable(
      {.about = {.name = "quenching",
                 .summary = "the probability of an energy loss, from independent emissions",
                 .keys = SingleLosses::keys(others, {"loss", "deltaE"}),
                 .demands = demands_with_masses({feature::all_energies}),
                 .check =
                     [](const Scan& scan) {
                       scan.require_one_of({"loss", "deltaE"}, "observable");
                     },
                 .format_version = 1},
       .outputs = quenching_outputs,
       .prepare = [others](Setup& setup) { return prepare_quenching(setup, others); }});
}

} // namespace gluonscan
