#pragma once

#include "choices/registry/medium_model.hpp"
#include "choices/registry/method.hpp"
#include "physics/coupling.hpp"

namespace gluonscan {

/// Gives what radiates at a point, in the problem's units.
using EmitterRecipe = std::function<Emitter(const Shared&)>;

/// The scan's rate, medium and method together, in an observable's units.
class Problem {
public:
  /// Without an emitter, it is a soft, massless gluon.
  Problem(Setup& setup, const Units& units, EmitterRecipe emitter = {});

  /// The medium in which the time `duration`, of the observable's unit, is 1. Throws OutOfReach if
  /// the keys combine to an absurd number. Its strength has the key alpha_s as its coupling.
  Medium medium(const Shared& at, double duration = 1) const;
  /// The coupling of an emission along this profile, over the key alpha_s, as a function of its
  /// energy in the observable's unit. It multiplies both the medium's strength and the spectrum.
  std::function<double(double omega)> running(const Shared& at, const Profile& profile) const;
  /// The same for the emission of the observable's own energy.
  double running(const Shared& at, double duration = 1) const;
  /// The medium with that factor in its strength, and with the emitter in it.
  Emission emission(const Shared& at, double duration = 1) const;
  const Solver& solver() const { return solver_; }
  /// The temperature goes as the weight of the profile to this power.
  double temperature_power() const { return dependence_.temperature_power; }
  /// The method's spectrum of `emission(at)`, times that factor.
  std::vector<Estimate> spectrum(const Shared& at, Spectrum kind, std::span<const double> momenta,
                                 const Request& request) const;
  /// Gives a rough measure of the work in one solve, for `Calculation::cost`.
  std::function<double(const Shared&)> costs() const;

private:
  struct Running {
    std::function<Coupling(const Shared&)> coupling;
    Parameter energy;      ///< in GeV
    Parameter temperature; ///< at weight 1
    bool changes_screening;
  };

  Solver solver_;
  double method_cost_;
  TimeDependence dependence_;
  std::optional<Parameter> coldest_; ///< T_end over the temperature at weight 1
  EmitterRecipe emitter_;
  std::optional<Running> running_;
};

} // namespace gluonscan
