#include "choices/media/collision_keys.hpp"
#include "choices/media/collisions.hpp"
#include "choices/media/glauber_entropy.hpp"
#include "choices/registry/collision_energy.hpp"
#include "choices/registry/registry.hpp"
#include "fireball/hydro/optical_class.hpp"

namespace gluonscan {
namespace {

std::vector<Default> glauber_defaults(const Scan& scan) {
  std::vector<Default> defaults = collision_defaults(scan);
  if (!scan.has("T")) {
    defaults.push_back(default_multiplicity(scan));
  }
  return defaults;
}

void check_glauber(const Scan& scan) {
  scan.require_one_of({"impact", "centrality"}, "profile");
  scan.require_one_of({"T", "multiplicity", "sqrt_s"}, "profile");
  if (scan.has("T") && scan.has("multiplicity")) {
    throw InputError(scan.mention("T") + " and " + scan.mention("multiplicity") +
                     " conflict: they fix the same thing, so give one");
  }
  if (scan.choice("flow") == "on") {
    throw InputError(scan.describe("flow") +
                     " needs a history with flow: profile = glauber expands "
                     "only along the beam");
  }
  check_collision_energy(scan);
  check_centrality(scan);
  if (scan.range("centrality") && scan.has("collisions_file")) {
    throw InputError(scan.mention("collisions_file") + " holds the collisions of one impact " +
                     "parameter, and " + scan.mention("centrality") + " is a class of many");
  }
}

std::function<GlauberModel(const Shared&)> model_recipe(Setup& setup) {
  const Nucleus nucleus = nuclei.at(setup.scan.choice("nucleus"));
  const Parameter cross_section = setup.parameter("sigma_NN");
  const Parameter t0 = setup.parameter("t0");
  const Parameter reference = setup.parameter(physical::temperature, "the temperature", "T");
  const bool follows_lattice = !setup.scan.has("T");
  return [=](const Shared& at) {
    return GlauberModel{nucleus, cross_section(at) * fm2_per_mb, t0(at),
                        follows_lattice ? std::optional(reference(at)) : std::nullopt};
  };
}

EnsembleRecipe glauber_recipe(Setup& setup) {
  const auto model_at = model_recipe(setup);
  const bool by_centrality = setup.scan.has("centrality");
  const Parameter position = setup.parameter(by_centrality ? "centrality" : "impact");
  if (const auto range = setup.scan.range("centrality")) {
    return [=](const Shared& at) {
      return glauber_class(model_at(at), range->low / 100, range->high / 100);
    };
  }
  return [=](const Shared& at) {
    return single_event([=] {
      const GlauberModel model = model_at(at);
      const NuclearOverlap overlap(model.nucleus, model.cross_section);
      const double impact = by_centrality ? overlap.impact_at(position(at) / 100) : position(at);
      return std::make_shared<const GlauberFireball>(overlap, impact, model.t0,
                                                     model.lattice_reference);
    });
  };
}

ClassRecipe optical_recipe(Setup& setup) {
  const EnsembleRecipe ensemble = setup.geometry.ensemble(setup);
  const auto model_at = model_recipe(setup);
  const bool by_centrality = setup.scan.has("centrality");
  const auto range = setup.scan.range("centrality");
  const Parameter position = setup.parameter(by_centrality ? "centrality" : "impact");
  const Parameter reference = setup.parameter(physical::temperature, "the temperature", "T");
  const Parameter coldest = setup.parameter("T_end");
  return [=](const Shared& at) {
    OpticalClass::Settings settings{model_at(at), OpticalClass::Impact{position(at)}, reference(at),
                                    coldest(at)};
    if (by_centrality) {
      const auto [low, high] = range.value_or(KeyRange{position(at), position(at)});
      settings.centrality = CentralityClass{low / 100, high / 100};
    }
    return std::make_shared<const OpticalClass>(settings, ensemble(at));
  };
}

Geometry read_glauber(Inputs& inputs, const Scattering& /*scattering*/) {
  tie_temperature_to_multiplicity(inputs);
  if (inputs.scan.choice("nucleus") == "O") {
    inputs.remarks.corrections.push_back({{1, 2, 0}, "the shape of oxygen"});
  }
  return with_given_collisions(inputs, {.time_dependence = fireball_time_dependence,
                                        .ensemble = glauber_recipe,
                                        .collision_class = optical_recipe});
}

} // namespace

void declare_glauber(Registry& registry) {
  registry.add_medium(
      {.about = {.name = "glauber",
                 .summary =
                     "two nuclei in the optical Glauber model, cooling as in Bjorken's expansion",
                 .keys = {"screening", "T", "multiplicity", "mD", "t0", "early", "nucleus",
                          "sigma_NN", "impact", "centrality", "collisions_file",
                          "collisions_columns", "flow"},
                 .demands = {feature::changing_medium},
                 .defaults = glauber_defaults,
                 .check = check_glauber},
       .is_fireball = true,
       .read = read_glauber});
}

} // namespace gluonscan
