#include "raa/soft_emission.hpp"
#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

EmissionRecipe prepare_soft_emission(Setup& setup, const LossModels& models, const Names&) {
  return {.suppression =
              [losses = models.prepare(setup, WithRadiation::yes)](
                  const Shared& at, const Production& production, std::span<const double> momenta,
                  const Request& request) {
                return soft_emission(production, losses(at), momenta, request);
              },
          .costs = soft_path_costs};
}

} // namespace

void declare_soft_emission(Registry& registry) {
  registry.add_key({.name = "emission",
                    .kind = Key::Kind::choice,
                    .place = 85,
                    .group = help::theory,
                    .meaning = "whether the gluons are soft, or the partons split at any energy "
                               "fraction",
                    .fallback = "soft",
                    .choices = {"soft"},
                    .format_version = 3});
  registry.add_emission({.name = "soft", .prepare = prepare_soft_emission});
}

} // namespace gluonscan
