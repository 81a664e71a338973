#pragma once

#include "choices/observables/masses.hpp"
#include "choices/registry/loss_model.hpp"
#include "solver/losses/sampled_spectrum.hpp"

namespace gluonscan {

/// The spectrum of all the single energy losses of one parton along the scan's path: its soft
/// gluons, and what the other ways to lose energy add.
class SingleLosses {
public:
  /// Energies are in the unit of the emission's energy in `units`.
  SingleLosses(Setup& setup, const LossModels& others, const Units& units);

  /// The keys that it reads, after the observable's own.
  static ListForScan<std::string> keys(const LossModels& others, const Names& own);

  /// It refers to this, to the point and to the request.
  EnergySpectrum spectrum(const Shared& at, const Request& request) const;
  bool has_others() const { return others_.has_value(); }
  std::function<double(const Shared&)> costs() const;

private:
  /// What the ways to lose energy need, in GeV and fm.
  struct Others {
    LossesRecipe losses;
    Parameter unit;
    Parameter length;
    Parameter temperature;
    Parameter casimir;
    bool is_gluon;
    std::optional<std::pair<Parameter, Parameter>> mass_and_energy{};
  };

  std::function<double(double omega)> other_losses(const Shared& at, const Profile& profile) const;

  Problem problem_;
  SoftMasses masses_;
  Parameter coupling_;
  Parameter bound2_;
  std::optional<Others> others_;
};

} // namespace gluonscan
