#pragma once

#include "choices/registry/loss_model.hpp"
#include "raa/estimator/path_suppression.hpp"

namespace gluonscan {

struct Production;

/// An emission model, made ready for one scan.
struct EmissionRecipe {
  /// The result gives R at these momenta along any path.
  std::function<std::shared_ptr<const PathSuppression>(const Shared&, const Production&,
                                                       std::span<const double>, const Request&)>
      suppression;
  std::function<PathCosts(bool has_masses)> costs;
};

/// A choice of the key `emission`: how the losses along a path change the spectra.
struct EmissionModel {
  std::string name;
  /// What a method must support to work with it.
  std::vector<Feature> demands{};
  /// It is given the species that the scan counts, and throws an InputError for one it can't take.
  std::function<EmissionRecipe(Setup&, const LossModels&, const Names& species)> prepare;
};

/// A view on all the emission models, also on those that are declared later.
class EmissionModels {
public:
  void add(EmissionModel model) { models_->push_back(std::move(model)); }
  /// That of the scan. A scan without the key has the first.
  const EmissionModel& chosen(const Scan& scan) const;

private:
  std::shared_ptr<std::vector<EmissionModel>> models_ =
      std::make_shared<std::vector<EmissionModel>>();
};

} // namespace gluonscan
