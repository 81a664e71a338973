#pragma once

#include "choices/registry/component.hpp"
#include "choices/registry/setup.hpp"
#include "raa/losses/energy_loss.hpp"

namespace gluonscan {

using LossRecipe = std::function<std::shared_ptr<const EnergyLoss>(const Shared&)>;

using LossesRecipe = std::function<EnergyLosses(const Shared&)>;

/// A way to lose energy.
struct LossModel {
  std::string name;
  /// The keys that it reads, among them the one that switches it on.
  ListForScan<std::string> keys{};
  /// It gives an empty recipe if the scan doesn't switch it on.
  std::function<LossRecipe(Setup&)> prepare;
  /// An observable that treats radiation in its own way leaves this one out.
  bool is_radiation = false;
};

enum class WithRadiation { no, yes };

/// A view on all the ways to lose energy, also on those that are declared later.
class LossModels {
public:
  void add(LossModel model) { models_->push_back(std::move(model)); }

  /// The keys that they read.
  Names keys(const Scan& scan, WithRadiation radiation) const;
  /// Gives those that the scan switches on, at a point. It is empty if there are none.
  LossesRecipe prepare(Setup& setup, WithRadiation radiation) const;

private:
  std::shared_ptr<std::vector<LossModel>> models_ = std::make_shared<std::vector<LossModel>>();
};

} // namespace gluonscan
