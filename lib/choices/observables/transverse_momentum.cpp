#include "choices/observables/transverse_momentum.hpp"

#include "choices/registry/registry.hpp"

namespace gluonscan {

Names with_momentum_keys(Names others) {
  others.insert(others.end(), {"kappa", "kappa2", "k", "k2"});
  return others;
}

void require_momentum(const Scan& scan) {
  scan.require_one_of(with_momentum_keys({}), "observable");
}

bool has_momentum_in_gev(const Scan& scan) { return scan.has("k") || scan.has("k2"); }

Monomial momentum_axis_unit2(const Scan& scan) {
  return has_momentum_in_gev(scan) ? 1 : physical::screening_mass * physical::screening_mass;
}

Probe momentum_probe(Setup& setup, const Monomial& quantity) {
  return setup.probe(quantity, "the scale of the transverse momentum",
                     "kappa with x, or k with omega and L, or else " +
                         setup.scattering.mass_keys());
}

Probe momentum_probe(Setup& setup, const Units& units) {
  return momentum_probe(setup,
                        power(physical::momentum * physical::momentum / units.momentum2, 0.5));
}

void declare_momentum_keys(Registry& registry) {
  const auto add = [&](Key key) {
    key.domain = Key::Domain::from_zero;
    key.exclusive_group = "transverse momentum";
    registry.add_key(std::move(key));
  };
  const Monomial kappa = physical::momentum / physical::screening_mass;
  add({.name = "kappa",
       .place = 360,
       .group = help::scaled,
       .meaning = "scaled transverse momentum k/mu",
       .latex = R"(\kappa)",
       .quantity = kappa,
       .definition = "k/{m}"});
  add({.name = "kappa2",
       .place = 370,
       .group = help::scaled,
       .meaning = "scaled transverse momentum squared k^2/mu^2",
       .latex = R"(\kappa^2)",
       .quantity = power(kappa, 2),
       .definition = "k^2/{m}^2"});
  add({.name = "k",
       .place = 380,
       .group = help::physical,
       .meaning = "transverse momentum",
       .latex = "k",
       .unit = "GeV",
       .quantity = physical::momentum});
  add({.name = "k2",
       .place = 390,
       .group = help::physical,
       .meaning = "transverse momentum squared",
       .latex = "k^2",
       .unit = "GeV^2",
       .quantity = physical::momentum * physical::momentum});
}

} // namespace gluonscan
