#include "choices/observables/soft_gluon.hpp"

#include "choices/registry/registry.hpp"
#include "physics/splitting.hpp"

namespace gluonscan {

Monomial casimir(Setup& setup) {
  if (setup.scan.has("CR")) {
    return value_of("CR");
  }
  const bool is_gluon = setup.scan.choice("parton") == "gluon";
  return setup.quantities.derive("CR", {"Nc"}, [=](std::span<const double> colours) {
    return is_gluon ? colours[0] : quark_casimir(colours[0]);
  });
}

Monomial soft_coupling(Setup& setup) { return 2 / pi * value_of("alpha_s") * casimir(setup); }

Units soft_gluon_units(const Setup& setup) {
  return Units::of_emission(setup, physical::gluon_energy, "x", "omega");
}

std::optional<Monomial> squared_bound(const Setup& setup, const Monomial& energy,
                                      const Units& units) {
  const Monomial bound = setup.scan.has("theta_max") ? value_of("theta_max") * energy : energy;
  return setup.scan.is_infinite("Rbar") ? std::nullopt
                                        : std::optional(bound * bound / units.momentum2);
}

std::function<double(const Point&)> bound_probe(Setup& setup, const Units& units) {
  const Probe bound2 =
      setup.probe(squared_bound(setup, physical::gluon_energy, units).value_or(infinity),
                  "the kinematic bound", bound_advice(setup), Infinity::allowed);
  return [=](const Point& point) { return std::sqrt(bound2(point)); };
}

std::string bound_advice(const Setup& setup) {
  return "Rbar (inf for none), or L and " + setup.scattering.mass_keys();
}

void declare_soft_gluon_keys(Registry& registry) {
  const char* needs = "one parton: a splitting or an antenna takes channel, and raa only parton";
  registry.add_key({.name = "parton",
                    .kind = Key::Kind::choice,
                    .place = 70,
                    .group = help::theory,
                    .meaning = "the fast parton",
                    .fallback = "quark",
                    .choices = {"quark", "gluon"},
                    .exclusive_group = "colour",
                    .needs = needs});
  registry.add_key({.name = "CR",
                    .place = 90,
                    .group = help::theory,
                    .meaning = "Casimir of the parton, 4/3 for a quark and 3 for a gluon",
                    .latex = "C_R",
                    .exclusive_group = "colour",
                    .needs = needs});
  registry.add_key({.name = "x",
                    .place = 330,
                    .group = help::scaled,
                    .meaning = "scaled gluon energy 2 omega/(mu^2 L)",
                    .latex = "x",
                    .quantity = physical::gluon_energy / physical::critical_energy,
                    .definition = R"(2\omega/({m}^2 L))"});
  registry.add_key({.name = "omega",
                    .place = 340,
                    .group = help::physical,
                    .meaning = "gluon energy",
                    .latex = R"(\omega)",
                    .unit = "GeV",
                    .quantity = physical::gluon_energy});
  registry.add_key({.name = "Rbar",
                    .place = 350,
                    .group = help::scaled,
                    .meaning = "mu^2 L^2/2, which sets the bound k < omega",
                    .latex = R"(\bar R)",
                    .domain = Key::Domain::up_to_infinity,
                    .quantity = physical::critical_energy * physical::length / hbar_c,
                    .exclusive_group = "bound",
                    .infinity_lifts = true});
  registry.add_key({.name = "theta_max",
                    .place = 355,
                    .group = help::physical,
                    .meaning = "the bound k < theta_max omega",
                    .latex = R"(\theta_\mathrm{max})",
                    .fallback = "1",
                    .domain = Key::Domain::up_to_infinity,
                    .exclusive_group = "bound",
                    .format_version = 3});
}

} // namespace gluonscan
