#include "fireball/glauber.hpp"
#include "choices/media/collision_keys.hpp"
#include "choices/media/collisions.hpp"
#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

void check_glauber(const Scan& scan) {
  scan.require_one_of({"impact", "centrality"}, "profile");
  scan.require_one_of({"T"}, "profile");
  if (scan.choice("flow") == "on") {
    throw InputError(scan.describe("flow") +
                     " needs a history with flow: profile = glauber expands "
                     "only along the beam");
  }
  check_centrality(scan);
  if (scan.range("centrality")) {
    throw InputError(scan.mention("centrality") + " is a class, which needs profile = hydro");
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
  registry.add_medium(
      {.about = {.name = "glauber",
                 .summary =
                     "two nuclei in the optical Glauber model, cooling as in Bjorken's expansion",
                 .keys = {"screening", "T", "mD", "t0", "early", "nucleus", "sigma_NN", "impact",
                          "centrality", "collisions_file", "collisions_columns", "flow"},
                 .demands = {feature::changing_medium},
                 .defaults = collision_defaults,
                 .check = check_glauber},
       .is_fireball = true,
       .read = [](Inputs& inputs, const Scattering&) {
         return with_given_collisions(inputs, {fireball_time_dependence, glauber_recipe});
       }});
}

} // namespace gluonscan
