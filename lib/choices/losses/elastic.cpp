#include "choices/registry/registry.hpp"
#include "choices/registry/scan_coupling.hpp"

namespace gluonscan {
namespace {

/// With m_D^2/T over this as the least transfer, the mean loss up to E is that of Braaten and Thoma
/// at high energy, for three flavours (Phys. Rev. D 44, R2625).
constexpr double braaten_thoma_scale = 8.7;

/// B(v) of equation (L3), from 2v/3 at rest to 1 at the speed of light.
double speed_factor(const Parton& parton) {
  const double v = parton.speed();
  const double cone = parton.dead_cone();
  if (v < 1e-3) { // The two terms would cancel.
    return 2 * v / 3 * (1 + v * v / 5);
  }
  return cone == 0 ? 1 : 1 / v - square(cone / v) * std::log((1 + v) / cone);
}

/// epsilon dGamma/depsilon, by equation (L3) of docs/losses.md.
double elastic_rate(const Coupling& coupling, const Parton& parton, double temperature,
                    double debye_mass2, double epsilon) {
  const double least_transfer = debye_mass2 / (braaten_thoma_scale * temperature);
  return pi * parton.casimir * square(coupling.hard(epsilon, temperature) * temperature) *
         (coupling.colours / 3 + coupling.flavours / 6) * speed_factor(parton) * epsilon /
         (square(epsilon + least_transfer) * hbar_c);
}

LossRecipe prepare_elastic(Setup& setup) {
  if (setup.scan.choice("elastic") != "on") {
    return {};
  }
  require_thermal_rate(setup, "elastic");
  const auto coupling_at = coupling_of(setup);
  const Parameter reference = setup.parameter(physical::temperature, "the temperature", "T");
  const Parameter mass = setup.parameter(physical::screening_mass, "the Debye mass", "T or mD");
  const bool follows_temperature = setup.scan.choice("screening") == "thermal";
  const bool is_running = has_running_debye_mass(setup.scan);
  return [=](const Shared& at) {
    return local_loss([=, coupling = coupling_at(at), hottest = reference(at),
                       mass2 = square(mass(at))](const Parton& parton, double T, double epsilon) {
      const double debye_mass2 = !follows_temperature ? mass2
                                 : is_running         ? coupling.debye_mass2(T)
                                                      : mass2 * square(T / hottest);
      return elastic_rate(coupling, parton, T, debye_mass2, epsilon);
    });
  };
}

} // namespace

void declare_elastic(Registry& registry) {
  registry.add_key({.name = "elastic",
                    .kind = Key::Kind::choice,
                    .place = 84,
                    .group = help::theory,
                    .meaning = "whether the parton also loses energy in elastic collisions",
                    .fallback = "off",
                    .choices = {"off", "on"},
                    .format_version = 3});
  registry.add_loss({.name = "elastic", .keys = {"elastic"}, .prepare = prepare_elastic});
}

} // namespace gluonscan
