#include "choices/rates/htl.hpp"

#include "choices/registry/registry.hpp"
#include "physics/screened_forms.hpp"

namespace gluonscan {
namespace {

/// arXiv:2002.01517, section 4.2: its 1/|p^2 - l^2| - 1/root and sgn(l - p) + shifted/root, without
/// their cancellations.
Moments htl_moments(double strength, double m2, double l2, double transfer) {
  const double shifted = transfer + m2;
  // The square root of (p^2 + l^2 + m^2)^2 - 4 p^2 l^2.
  const double root = std::sqrt(square(shifted) + 4 * m2 * l2);
  const double gap = std::abs(transfer);
  const double scattering = m2 * (4 * l2 + 2 * transfer + m2) / (gap * root * (root + gap));
  const double sum = root + std::abs(shifted);
  const double small = 4 * m2 * l2 / sum;
  const double bracket = transfer > 0 ? -small : (shifted > 0 ? sum : small);
  return {strength * scattering / 2, strength * bracket / (4 * l2 * root)};
}

class HardThermalLoop final : public Rate {
public:
  Collision at(double b2) const override {
    const auto forms = screened_forms(b2);
    return {forms.htl, forms.yukawa / 2};
  }
  MomentumForm momentum_form() const override { return htl_moments; }
};

bool is_matched(const Scan& scan) { return scan.choice("match") == "yukawa"; }

Names htl_keys(const Scan& scan) {
  return is_matched(scan) ? Names{"match", "n0L", "n0", "mu"} : Names{"match", "TL", "T", "mD"};
}

Scattering read_htl(Inputs& inputs) {
  Scattering scattering{htl_rate()};
  // The paper's matching, in its section 4.2: m_D^2 = e mu^2, and alpha_s Nc T m_D^2 = n0 mu^2.
  const double matching = is_matched(inputs.scan) ? std::numbers::e : 1;
  if (!is_matched(inputs.scan)) {
    scattering.variables = Scattering::Variables::temperature;
    scattering.density = thermal_density();
  }
  scattering.strength = 2 / matching * *scattering.density;
  scattering.screening2 = matching * scattering.screening2;
  return scattering;
}

} // namespace

std::shared_ptr<const Rate> htl_rate() { return shared_rate<HardThermalLoop>(); }

void declare_htl(Registry& registry) {
  const char* needs = "rate = htl, without match: the Yukawa keys are n0, n0L and mu";
  registry.add_key({.name = "match",
                    .kind = Key::Kind::choice,
                    .place = 50,
                    .group = help::what,
                    .meaning = "give an HTL scan in Yukawa variables",
                    .fallback = "none",
                    .choices = {"none", "yukawa"},
                    .in_every_scan = true});
  registry.add_key({.name = "TL",
                    .place = 220,
                    .group = help::scaled,
                    .meaning = "temperature times length, which sets the opacity of HTL",
                    .latex = "TL",
                    .quantity = physical::temperature * physical::length / hbar_c,
                    .needs = needs});
  registry.add_key({.name = "T",
                    .place = 240,
                    .group = help::physical,
                    .meaning = "temperature at the start; for raa, at the hottest point of a "
                               "head-on collision or a history",
                    .latex = "T",
                    .unit = "GeV",
                    .quantity = physical::temperature,
                    .needs = needs,
                    .suspect_from = 50});
  registry.add_key({.name = "mD",
                    .place = 260,
                    .group = help::physical,
                    .meaning = "Debye mass, which follows from T unless it is given",
                    .latex = "m_D",
                    .unit = "GeV",
                    .quantity = physical::screening_mass,
                    .needs = needs,
                    .may_stand_unused = true,
                    .suspect_from = 50});
  registry.add_rate({.about = {.name = "htl",
                               .summary = "the hard thermal loops of a weakly coupled plasma",
                               .keys = htl_keys,
                               .format_version = 1},
                     .read = read_htl});
}

} // namespace gluonscan
