#include "raa/finite_emission.hpp"
#include "choices/losses/path_radiation.hpp"
#include "choices/registry/registry.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

void check_light_partons(const Setup& setup, const Names& species) {
  const Scan& scan = setup.scan;
  const std::string limit =
      scan.describe("emission") + " takes only massless light quarks and gluons, and not ";
  for (const std::string& name : species) {
    if (name != "quark" && name != "gluon") {
      throw InputError(fmt::format(
          "{}the {} quarks that this scan counts: give emission = soft, or leave them "
          "out by a light hadron, by the key parton, or by a spectrum_file without them",
          limit, name));
    }
  }
  for (const char* mass : {"mQ", "mg"}) {
    if (scan.has(mass) && scan.axis(mass)->values() != std::vector{0.0}) {
      throw InputError(limit + scan.mention(mass) + ": leave it out, or give emission = soft");
    }
  }
  if (species.size() == 1) {
    setup.note(fmt::format("with {}, only {}s are made and counted: the {}s that they give count "
                           "only if they turn back",
                           scan.describe("emission"), species[0],
                           species[0] == "quark" ? "gluon" : "quark"));
  }
}

EmissionRecipe prepare_finite_emission(Setup& setup, const LossModels& models,
                                       const Names& species) {
  check_light_partons(setup, species);
  const auto radiation = std::make_shared<const PathRadiation>(setup);
  const LossesRecipe others = models.prepare(setup, WithRadiation::no);
  const auto branchings = [=, colours = setup.parameter("Nc"),
                           flavours = setup.parameter("Nf")](const Shared& at) {
    return Branchings{[=](const Trace& trace) { return radiation->along(at, trace); },
                      others ? others(at) : EnergyLosses(), colours(at), flavours(at)};
  };
  return {.suppression =
              [=](const Shared& at, const Production& production, std::span<const double> momenta,
                  const Request& request) {
                return finite_emission(production, branchings(at), momenta, request);
              },
          .costs = [](bool) { return finite_path_costs(); }};
}

} // namespace

void declare_finite_emission(Registry& registry) {
  registry.add_choice("emission", "finite");
  registry.add_emission({.name = "finite",
                         .demands = {feature::splittings, feature::splitting_angles},
                         .prepare = prepare_finite_emission});
}

} // namespace gluonscan
