#pragma once

#include "choices/registry/medium_model.hpp"
#include "choices/registry/method.hpp"

namespace gluonscan {

/// Gives what radiates at a point, in the problem's units.
using EmitterRecipe = std::function<Emitter(const Shared&)>;

/// The scan's rate, medium and method together, in an observable's units.
class Problem {
public:
  /// Without an emitter, it is a soft, massless gluon.
  Problem(Setup& setup, const Units& units, EmitterRecipe emitter = {});

  /// The medium in which the time `duration`, of the observable's unit, is 1. Throws OutOfReach if
  /// the keys combine to an absurd number.
  Medium medium(const Shared& at, double duration = 1) const;
  /// That medium with the emitter in it.
  Emission emission(const Shared& at, double duration = 1) const;
  const Solver& solver() const { return solver_; }
  /// The method's spectrum of `emission(at)`.
  std::vector<Estimate> spectrum(const Shared& at, Spectrum kind, std::span<const double> momenta,
                                 const Request& request) const;
  /// Gives a rough measure of the work in one solve, for `Calculation::cost`.
  std::function<double(const Shared&)> costs() const;

private:
  Solver solver_;
  double method_cost_;
  TimeDependence dependence_;
  std::optional<Parameter> coldest_; ///< T_end over the temperature at weight 1
  EmitterRecipe emitter_;
};

} // namespace gluonscan
