#include "choices/rates/yukawa.hpp"

#include "choices/registry/registry.hpp"
#include "physics/screened_forms.hpp"

namespace gluonscan {
namespace {

/// arXiv:2002.01517, section 4.1.
Moments yukawa_moments(double strength, double m2, double l2, double transfer) {
  const double shifted = transfer + m2;
  // The square root of (p^2 + l^2 + m^2)^2 - 4 p^2 l^2.
  const double root = std::sqrt(square(shifted) + 4 * m2 * l2);
  const double factor = strength * m2 / (root * root * root);
  return {factor * (2 * l2 + shifted), factor * (m2 - transfer)};
}

class Yukawa final : public Rate {
public:
  Collision at(double b2) const override {
    const auto forms = screened_forms(b2);
    return {forms.yukawa, b2 * forms.k0 / 2};
  }
  double saturation() const override { return 1; }
  MomentumForm momentum_form() const override { return yukawa_moments; }
};

/// In a fireball, a scan without Yukawa keys takes them from the temperature, by the paper's
/// matching: mu^2 = m_D^2/e and n0 mu^2 = alpha_s Nc T m_D^2.
Scattering read_yukawa(Inputs& inputs) {
  Scattering scattering{yukawa_rate()};
  if (inputs.is_fireball && !inputs.scan.has("n0") && !inputs.scan.has("mu")) {
    scattering.variables = Scattering::Variables::temperature;
    scattering.density = thermal_density();
    scattering.strength = std::numbers::e * thermal_density();
    scattering.screening2 = scattering.screening2 / std::numbers::e;
  }
  return scattering;
}

} // namespace

std::shared_ptr<const Rate> yukawa_rate() { return shared_rate<Yukawa>(); }

void declare_yukawa(Registry& registry) {
  const char* needs = "rate = yukawa or match = yukawa: the HTL keys are T, TL and mD, and a rate "
                      "table holds the density";
  registry.add_key({.name = "n0L",
                    .place = 210,
                    .group = help::scaled,
                    .meaning = "opacity n0 L, the mean number of a gluon's scatterings",
                    .latex = "n_0 L",
                    .quantity = physical::density * physical::length,
                    .needs = needs});
  registry.add_key({.name = "n0",
                    .place = 230,
                    .group = help::physical,
                    .meaning = "a gluon's number of scatterings per length",
                    .latex = "n_0",
                    .unit = "1/fm",
                    .quantity = physical::density,
                    .needs = needs});
  registry.add_key({.name = "mu",
                    .place = 250,
                    .group = help::physical,
                    .meaning = "Yukawa screening mass",
                    .latex = R"(\mu)",
                    .unit = "GeV",
                    .quantity = physical::screening_mass,
                    .needs = needs,
                    .may_stand_unused = true,
                    .suspect_from = 50});
  registry.add_rate({.about = {.name = "yukawa",
                               .summary = "static scattering centres with a Yukawa potential",
                               .keys = {"n0L", "n0", "mu"},
                               .format_version = 1},
                     .read = read_yukawa});
}

} // namespace gluonscan
