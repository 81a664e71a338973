#include "choices/observables/masses.hpp"

#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

void check_soft_masses(const Setup& setup) {
  const Scan& scan = setup.scan;
  if (has_thermal_masses(scan) && scan.has("mg")) {
    throw InputError(scan.describe("masses") + " and " + scan.mention("mg") +
                     " conflict: they fix the same thing, so give one");
  }
  if (has_thermal_masses(scan) && !setup.geometry.is_uniform) {
    throw InputError(scan.describe("masses") + " needs profile = static with " +
                     scan.describe("observable") + ": give a constant mg instead");
  }
  if (scan.has("mQ") && scan.choice("parton") == "gluon") {
    throw InputError(scan.mention("mQ") + " needs parton = quark");
  }
  if (scan.has("E") && !scan.has("mQ")) {
    throw InputError(scan.mention("E") + " needs mQ: in " + scan.describe("observable") +
                     " it only sets the dead cone mQ/E, and limits no loss");
  }
  if (scan.has("mQ") && !scan.has("E")) {
    throw InputError(scan.mention("mQ") + " needs E, the energy of the quark");
  }
}

} // namespace

bool has_thermal_masses(const Scan& scan) { return scan.choice("masses") == "thermal"; }

bool has_masses(const Scan& scan) {
  return scan.has("mQ") || scan.has("mg") || has_thermal_masses(scan);
}

void require_debye_mass(const Setup& setup) {
  if (!setup.scattering.has_temperature()) {
    throw InputError(setup.scan.describe("masses") +
                     " needs rate = htl, without match, or rate = table, and T");
  }
}

void note_slow_quarks(const Setup& setup) {
  const Axis* mass = setup.scan.axis("mQ");
  const Axis* energy = setup.scan.axis("E");
  if (mass != nullptr && energy != nullptr &&
      std::ranges::max(mass->values()) > std::ranges::min(energy->values())) {
    setup.note(
        "some points have E below mQ, and so no meaning: the formulas hold for a fast quark");
  }
}

ListForScan<Feature> demands_with_masses(std::vector<Feature> others) {
  return [others = std::move(others)](const Scan& scan) {
    std::vector<Feature> demands = others;
    if (has_masses(scan)) {
      demands.push_back(feature::masses);
    }
    return demands;
  };
}

SoftMasses::SoftMasses(Setup& setup, const Units& units, const Monomial& energy) {
  check_soft_masses(setup);
  note_slow_quarks(setup);
  const auto scaled = [&](const Monomial& mass, const char* name) {
    return setup.parameter(mass * mass / units.momentum2, name,
                           "L and " + setup.scattering.mass_keys());
  };
  if (has_thermal_masses(setup.scan)) { // m_g^2 = m_D^2/2
    require_debye_mass(setup);
    gluon_mass2_ = scaled(physical::screening_mass / std::numbers::sqrt2, "the thermal mass");
  } else if (setup.scan.has("mg")) {
    gluon_mass2_ = scaled(value_of("mg"), "the scale of mg");
  }
  if (setup.scan.has("mQ")) {
    dead_cone2_ = scaled(value_of("mQ") * energy / physical::parent_energy, "the scale of mQ");
  }
}

Names SoftMasses::keys(Names others) {
  others.insert(others.end(), {"mQ", "E", "mg", "masses"});
  return others;
}

double SoftMasses::mass2(const Shared& at, double omega) const {
  return (gluon_mass2_ ? (*gluon_mass2_)(at) / omega : 0) +
         (dead_cone2_ ? (*dead_cone2_)(at)*omega : 0);
}

void declare_mass_keys(Registry& registry) {
  const char* heading = "Masses";
  registry.add_key({.name = "masses",
                    .kind = Key::Kind::choice,
                    .place = 200,
                    .group = heading,
                    .meaning = "the masses that the medium gives the partons",
                    .fallback = "none",
                    .choices = {"none", "thermal"},
                    .in_every_scan = true});
  registry.add_key({.name = "mQ",
                    .place = 294,
                    .group = heading,
                    .meaning = "mass of the heavy quark",
                    .latex = "m_Q",
                    .unit = "GeV",
                    .domain = Key::Domain::from_zero,
                    .format_version = 2,
                    .suspect_from = 500});
  registry.add_key({.name = "mg",
                    .place = 296,
                    .group = heading,
                    .meaning = "constant mass of the radiated gluon",
                    .latex = "m_g",
                    .unit = "GeV",
                    .domain = Key::Domain::from_zero,
                    .format_version = 2,
                    .suspect_from = 20});
}

} // namespace gluonscan
