#include "solver/losses/mean_loss.hpp"
#include "choices/observables/single_losses.hpp"
#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

/// A Coulomb tail gives omega dI/domega ~ 1/omega. The harmonic rate lacks it. A dead cone ends it
/// too, but only far above the quark's energy, where the spectrum means nothing.
void require_convergence(const Setup& setup, const SingleLosses& losses) {
  const Scan& scan = setup.scan;
  const Axis* largest = scan.axis("omega_max");
  const bool is_cut = largest != nullptr && std::isfinite(std::ranges::max(largest->values()));
  if (!is_cut && (losses.has_others() || setup.method.about.name != "ho")) {
    throw InputError(scan.describe("observable") +
                     " needs a finite omega_max, such as the parton's energy: the mean loss grows "
                     "as its logarithm");
  }
}

Calculation prepare_mean_loss(Setup& setup, const LossModels& others) {
  Units units = Units::of_emission(setup, 1, "", ""); // Energies are in GeV.
  units.advice = "L and " + setup.scattering.mass_keys();
  const auto losses = std::make_shared<const SingleLosses>(setup, others, units);
  require_convergence(setup, *losses);
  return {.probe = setup.probe(setup.scan.has("omega_max") ? value_of("omega_max") : infinity,
                               "the largest loss", "omega_max", Infinity::allowed),
          .solve =
              [=](const Solve& solve) {
                return mean_losses(losses->spectrum(solve.at, solve.request), solve.probes,
                                   solve.request);
              },
          .cost = losses->costs(),
          .infinite_probe = Infinity::allowed};
}

} // namespace

void declare_mean_loss(Registry& registry) {
  registry.add_key({.name = "omega_max",
                    .place = 395,
                    .group = help::physical,
                    .meaning = "the largest single energy loss",
                    .latex = R"(\omega_\mathrm{max})",
                    .unit = "GeV",
                    .domain = Key::Domain::up_to_infinity,
                    .format_version = 3});
  const LossModels others = registry.losses();
  registry.add_observable(
      {.about = {.name = "mean_loss",
                 .summary = "the mean energy loss, from single losses up to omega_max",
                 .keys = SingleLosses::keys(others, {}),
                 .demands = demands_with_masses({feature::all_energies}),
                 .format_version = 3},
       .outputs = {{.meaning = "mean energy loss",
                    .latex = R"(\langle\Delta E\rangle)",
                    .unit = "GeV",
                    .linear_scale = true}},
       .prepare = [others](Setup& setup) { return prepare_mean_loss(setup, others); }});
}

} // namespace gluonscan
