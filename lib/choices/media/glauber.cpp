#include "fireball/glauber.hpp"
#include "choices/media/collisions.hpp"
#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

/// The inelastic cross-section is 42 mb at RHIC, and 67.6 mb at 5.02 TeV.
std::vector<Default> glauber_defaults(const Scan& scan) {
  std::vector<Default> defaults = fireball_defaults(scan);
  const Axis* energy = scan.axis("sqrt_s");
  defaults.push_back({"t0", "0.6"});
  defaults.push_back({"sigma_NN", energy != nullptr && energy->values()[0] < 1000 ? "42" : "67.6"});
  return defaults;
}

void check_glauber(const Scan& scan) {
  scan.require_one_of({"impact", "centrality"}, "profile");
  scan.require_one_of({"T"}, "profile");
  if (scan.choice("flow") == "on") {
    throw InputError(scan.describe("flow") +
                     " needs a history with flow: profile = glauber expands "
                     "only along the beam");
  }
  if (const Axis* energy = scan.axis("sqrt_s"); energy != nullptr && energy->size() > 1) {
    scan.require_one_of({"sigma_NN"}, "profile");
  }
  if (const Axis* classes = scan.axis("centrality")) {
    if (*std::max_element(classes->values().begin(), classes->values().end()) >= 100) {
      throw InputError(scan.mention("centrality") + " must be below 100 per cent");
    }
  }
}

EnsembleRecipe glauber_recipe(Setup& setup) {
  const Nucleus nucleus = nuclei.at(setup.scan.choice("nucleus"));
  const bool by_centrality = setup.scan.has("centrality");
  const Parameter position = setup.parameter(by_centrality ? "centrality" : "impact");
  const Parameter cross_section = setup.parameter("sigma_NN");
  const Parameter t0 = setup.parameter("t0");
  return [=](const Shared& at) {
    return single_event([=] {
      const NuclearOverlap overlap(nucleus, cross_section(at) * fm2_per_mb);
      const double impact = by_centrality ? overlap.impact_at(position(at) / 100) : position(at);
      return std::make_shared<const GlauberFireball>(overlap, impact, t0(at));
    });
  };
}

} // namespace

void declare_glauber(Registry& registry) {
  registry.add_key({.name = "nucleus",
                    .kind = Key::Kind::choice,
                    .place = 122,
                    .group = help::fireball,
                    .meaning = "the colliding nuclei",
                    .fallback = "Pb",
                    .choices = {"Pb", "Au", "Xe", "O"}});
  registry.add_key(
      {.name = "sigma_NN",
       .place = 124,
       .group = help::fireball,
       .meaning = "inelastic cross-section of two nucleons; 42 by default at RHIC's sqrt_s",
       .latex = R"(\sigma_{NN})",
       .unit = "mb"});
  registry.add_key({.name = "impact",
                    .place = 126,
                    .group = help::fireball,
                    .meaning = "impact parameter",
                    .latex = "b",
                    .unit = "fm",
                    .domain = Key::Domain::from_zero,
                    .rivalry = "impact"});
  registry.add_key({.name = "centrality",
                    .place = 128,
                    .group = help::fireball,
                    .meaning = "share of the inelastic cross-section at smaller impact",
                    .unit = "%",
                    .domain = Key::Domain::from_zero,
                    .rivalry = "impact"});
  registry.add_medium(
      {.about = {.name = "glauber",
                 .summary =
                     "two nuclei in the optical Glauber model, cooling as in Bjorken's expansion",
                 .keys = {"screening", "T", "mD", "t0", "early", "nucleus", "sigma_NN", "impact",
                          "centrality", "collisions_file", "collisions_columns", "flow"},
                 .demands = {feature::changing_medium},
                 .defaults = glauber_defaults,
                 .check = check_glauber},
       .is_fireball = true,
       .read = [](Inputs& inputs, const Scattering&) {
         return with_given_collisions(inputs, {fireball_time_dependence, glauber_recipe});
       }});
}

} // namespace gluonscan
