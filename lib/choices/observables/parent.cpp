#include "choices/observables/parent.hpp"

#include "choices/observables/masses.hpp"
#include "choices/registry/registry.hpp"
#include "choices/registry/scan_coupling.hpp"

namespace gluonscan {
namespace {

Channel channel_of(const Scan& scan) {
  const std::map<std::string, Channel> channels{{"q->gq", Channel::quark_to_gluon_quark},
                                                {"g->gg", Channel::gluon_to_gluons},
                                                {"g->qq", Channel::gluon_to_quarks}};
  if (!channels.contains(scan.choice("channel"))) {
    throw InputError(scan.describe("channel") + " doesn't go with " + scan.describe("observable") +
                     ", which takes q->gq, g->gg or g->qq");
  }
  return channels.at(scan.choice("channel"));
}

Units splitting_units(Setup& setup, const Monomial& time) {
  if (has_thermal_masses(setup.scan)) {
    require_debye_mass(setup);
    tie_debye_mass(setup);
  }
  const Monomial fractions = setup.quantities.derive(
      "z (1 - z)", {"z"}, [](std::span<const double> z) { return z[0] * (1 - z[0]); });
  return Units::of_emission(setup, physical::parent_energy * fractions, "x_parent", "E", time);
}

} // namespace

Parent::Parent(Setup& setup, const Monomial& time)
    : channel_(channel_of(setup.scan)), z_(setup.parameter("z")), colours_(setup.parameter("Nc")),
      units_(splitting_units(setup, time)) {
  if (has_thermal_masses(setup.scan)) {
    const auto scaled = [&](const Monomial& mass2) {
      return setup.parameter(mass2 / units_.momentum2, "the thermal mass", "T and E");
    };
    thermal_ = {scaled(physical::screening_mass * physical::screening_mass),
                scaled(thermal_coupling(setup) * physical::temperature * physical::temperature)};
  }
  if (setup.scan.has("mQ")) {
    note_slow_quarks(setup);
    heavy_mass2_ =
        setup.parameter(power(value_of("mQ"), 2) / units_.momentum2, "the scale of mQ", "E and L");
  }
}

void Parent::check(const Scan& scan) {
  scan.require_one_of({"z"}, "observable");
  if (scan.has("mQ") && scan.choice("channel") == "g->gg") {
    throw InputError(scan.mention("mQ") + " needs a channel with a quark: q->gq or g->qq");
  }
}

void Parent::check_with_angle(const Scan& scan, const std::string& reader) {
  if (has_masses(scan)) {
    throw InputError((scan.has("mQ") ? scan.mention("mQ") : scan.describe("masses")) +
                     " doesn't go with " + reader +
                     ": the angle of a splitting is known only for massless partons");
  }
  check(scan);
}

EmitterRecipe Parent::with_daughters() const {
  return [parent = *this](const Shared& at) {
    Emitter emitter = parent(at);
    emitter.daughters = parent.splitting(at).daughters();
    return emitter;
  };
}

Emitter Parent::operator()(const Shared& at) const {
  const Splitting split = splitting(at);
  Emitter emitter{split.dipoles()};
  if (thermal_) { // m_g^2 = m_D^2/2 and m_q^2 = C_F g^2 T^2/4
    emitter.thermal_mass2 =
        split.mass2(thermal_->debye_mass2(at) / 2,
                    quark_casimir(split.colours) * pi * thermal_->alpha_s_temperature2(at));
  }
  if (heavy_mass2_) {
    const double mass2 = (*heavy_mass2_)(at);
    emitter.fixed_mass2 = split.mass2(0, mass2);
    emitter.helicity_flip = split.flip_factor() * mass2 / split.probability();
  }
  return emitter;
}

void declare_parent_keys(Registry& registry) {
  const char* heading = "Finite energy fraction";
  registry.add_key({.name = "channel",
                    .kind = Key::Kind::choice,
                    .place = 190,
                    .group = heading,
                    .meaning = "the splitting, or the parent and the two legs of an antenna",
                    .fallback = "q->gq",
                    .choices = {"q->gq", "g->gg", "g->qq"},
                    .aliases = {{"g->qqbar", "g->qq"}}});
  registry.add_key({.name = "E",
                    .place = 300,
                    .group = heading,
                    .meaning = "energy of the parent parton",
                    .latex = "E",
                    .unit = "GeV",
                    .quantity = physical::parent_energy});
  registry.add_key({.name = "x_parent",
                    .place = 310,
                    .group = heading,
                    .meaning = "scaled energy of the parent 2E/(mu^2 L)",
                    .latex = R"(E/\bar\omega_c)",
                    .quantity = physical::parent_energy / physical::critical_energy});
  registry.add_key({.name = "z",
                    .place = 320,
                    .group = heading,
                    .meaning = "energy fraction of the first daughter",
                    .latex = "z",
                    .domain = Key::Domain::fraction});
}

} // namespace gluonscan
