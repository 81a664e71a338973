#pragma once

#include "choices/registry/medium_model.hpp"
#include "raa/estimator/event_work.hpp"

namespace gluonscan {

/// The orders in the key `harmonics`.
Harmonics harmonics_of(const Scan& scan);

/// The events of the scan's fireball at each point, for any observable of it. It keeps those of the
/// last points, which their subtasks all ask for. Many threads may use one.
class FireballEvents {
public:
  explicit FireballEvents(Setup& setup);

  std::shared_ptr<const Events> operator()(const Shared& at) const;
  /// The values of all the parameters that the events depend on, for `Calculation::medium`.
  Numbers parameters(const Shared& at) const;

private:
  FireballEvents(Setup& setup, long earlier_parameters);

  EnsembleRecipe ensemble_;
  Parameter reference_;
  Parameter end_;
  Early early_;
  bool has_flow_;
  Parameter seed_;
  std::vector<Parameter> parameters_;
  mutable Recent<Shared, Events> recent_{4};
};

} // namespace gluonscan
