#include "choices/registry/loss_model.hpp"

namespace gluonscan {

Names LossModels::keys(const Scan& scan, WithRadiation radiation) const {
  Names all;
  for (const LossModel& model : *models_) {
    if (radiation == WithRadiation::yes || !model.is_radiation) {
      std::ranges::copy(model.keys(scan), std::back_inserter(all));
    }
  }
  return all;
}

LossesRecipe LossModels::prepare(Setup& setup, WithRadiation radiation) const {
  std::vector<LossRecipe> recipes;
  for (const LossModel& model : *models_) {
    if (radiation == WithRadiation::yes || !model.is_radiation) {
      recipes.push_back(model.prepare(setup));
    }
  }
  std::erase(recipes, nullptr);
  if (recipes.empty()) {
    return {};
  }
  return [recipes](const Shared& at) {
    EnergyLosses losses;
    for (const LossRecipe& recipe : recipes) {
      losses.push_back(recipe(at));
    }
    return losses;
  };
}

} // namespace gluonscan
