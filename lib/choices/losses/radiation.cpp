#include "choices/losses/path_radiation.hpp"
#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

LossRecipe prepare_radiation(Setup& setup) {
  return [radiation = std::make_shared<const PathRadiation>(setup)](const Shared& at) {
    return soft_radiation([=](const Trace& trace) { return radiation->gluons_along(at, trace); });
  };
}

} // namespace

void declare_radiation(Registry& registry) {
  registry.add_loss({.name = "radiation",
                     .keys = {"Rbar", "theta_max", "mg", "masses"},
                     .prepare = prepare_radiation,
                     .is_radiation = true});
}

} // namespace gluonscan
