#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

/// C(b) = qhat b^2/4, so that v = strength xi/4 with the strength qhat L^2/2omega.
Parameter harmonic_strength(Setup& setup, const Units& units) {
  const Scattering& scattering = setup.scattering;
  if (setup.scan.has("qhat")) {
    return setup.parameter(
        physical::qhat * units.time / units.momentum2, "omega_c/omega of method ho",
        "L with qhat, and the other keys in GeV or else with " + scattering.mass_keys());
  }
  if (!scattering.density) {
    throw InputError("too few keys: method ho with rate = " + setup.scan.choice("rate") +
                     " needs qhat");
  }
  const Monomial opacity = *scattering.density * units.time;
  setup.quantities.require(opacity, "qhat of method ho", "qhat, or " + scattering.opacity_keys());
  return setup.parameter(value_of("qhat_factor") * opacity * physical::screening_mass *
                             physical::screening_mass / units.momentum2,
                         "the energy scale", units.advice);
}

} // namespace

void declare_harmonic(Registry& registry) {
  const char* heading = "Harmonic approximation";
  registry.add_key({.name = "qhat",
                    .place = 270,
                    .group = heading,
                    .meaning = "transport coefficient of a gluon, its mean gain in k^2 per length",
                    .latex = R"(\hat q)",
                    .unit = "GeV^2/fm",
                    .quantity = physical::qhat,
                    .exclusive_group = "qhat"});
  registry.add_key({.name = "qhat_factor",
                    .place = 280,
                    .group = heading,
                    .meaning = "scaled transport coefficient qhat/(n0 mu^2)",
                    .latex = R"(\hat q/(n_0 \mu^2))",
                    .fallback = "1.3",
                    .exclusive_group = "qhat"});
  registry.add_method(
      {.about = {.name = "ho",
                 .summary = "all orders, with the harmonic rate qhat b^2/4",
                 .keys = {"qhat", "qhat_factor"},
                 .format_version = 1},
       .legend = "harmonic",
       .supports = {feature::splittings, feature::splitting_angles, feature::masses,
                    feature::changing_medium, feature::own_solve, feature::all_energies},
       .prepare = [](Setup& setup, const Units& units) {
         return position_space_solver({harmonic_rate(), harmonic_strength(setup, units)},
                                      Order::all);
       }});
}

} // namespace gluonscan
