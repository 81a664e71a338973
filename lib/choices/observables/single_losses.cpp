#include "choices/observables/single_losses.hpp"

#include "choices/observables/soft_gluon.hpp"

namespace gluonscan {

SingleLosses::SingleLosses(Setup& setup, const LossModels& others, const Units& units)
    : problem_(setup, units), masses_(setup, units, units.energy),
      coupling_(setup.parameter(soft_coupling(setup), "the coupling", "alpha_s")),
      bound2_(setup.parameter(squared_bound(setup, units.energy, units).value_or(infinity),
                              "the kinematic bound", bound_advice(setup), Infinity::allowed)) {
  if (LossesRecipe losses = others.prepare(setup, WithRadiation::no)) {
    others_ = {std::move(losses),
               setup.parameter(units.energy, "the energy in GeV", "L"),
               setup.parameter(physical::length, "the length", "L"),
               setup.parameter(physical::temperature, "the temperature", "T"),
               setup.parameter(casimir(setup), "the Casimir", "CR"),
               setup.scan.choice("parton") == "gluon"};
    if (setup.scan.has("mQ")) {
      others_->mass_and_energy = {setup.parameter("mQ"), setup.parameter("E")};
    }
  }
}

ListForScan<std::string> SingleLosses::keys(const LossModels& others, const Names& own) {
  return [=](const Scan& scan) {
    Names all = SoftMasses::keys({"parton", "CR", "Rbar", "theta_max", "omega_max"});
    std::ranges::copy(own, std::back_inserter(all));
    std::ranges::copy(others.keys(scan, WithRadiation::no), std::back_inserter(all));
    return all;
  };
}

std::function<double(double omega)> SingleLosses::other_losses(const Shared& at,
                                                               const Profile& profile) const {
  if (!others_) {
    return [](double) { return 0; };
  }
  Parton parton{others_->is_gluon, others_->casimir(at)};
  if (others_->mass_and_energy) {
    parton.mass = others_->mass_and_energy->first(at);
    parton.energy = others_->mass_and_energy->second(at);
  }
  if (parton.mass > parton.energy) {
    throw OutOfReach("a quark whose energy is below its mass has no speed");
  }
  const EnergyLosses losses = others_->losses(at);
  for (const auto& loss : losses) {
    if (loss->local_rate() == nullptr || (loss->depends_on_energy() && std::isinf(parton.energy))) {
      throw OutOfReach("a way to lose energy that is switched on works only with observable = raa");
    }
  }
  const auto exposures = exposures_along(profile, others_->length(at), others_->temperature(at),
                                         problem_.temperature_power());
  return [=, unit = others_->unit(at)](double omega) {
    double sum = 0;
    for (const auto& loss : losses) {
      sum += integrate_rate(*loss->local_rate(), exposures, parton, unit * omega);
    }
    return sum;
  };
}

EnergySpectrum SingleLosses::spectrum(const Shared& at, const Request& request) const {
  const Medium medium = problem_.medium(at);
  const double bound2 = bound2_(at);
  const auto spectrum = [=, this, &at, &request, running = problem_.running(at, medium.profile),
                         others = other_losses(at, medium.profile)](double omega,
                                                                    double tolerance) {
    Emission scaled{medium, {.fixed_mass2 = masses_.mass2(at, omega)}};
    scaled.medium.x *= omega;
    scaled.medium.strength *= running(omega);
    const std::array bound{std::sqrt(bound2 * omega)};
    const Estimate found = problem_.solver().spectrum(at, Spectrum::integrated, scaled, bound,
                                                      request.at(tolerance))[0];
    const double coupling = coupling_(at) * running(omega);
    return Estimate{coupling * found.value + others(omega), coupling * found.error,
                    found.converged};
  };
  const double typical =
      (medium.rate->is_harmonic() ? medium.strength
                                  : std::max(1 / medium.rate->short_distance(), 1e-6)) /
      medium.x;
  return {spectrum, typical, 1 / bound2, has_others()};
}

std::function<double(const Shared&)> SingleLosses::costs() const { return problem_.costs(); }

} // namespace gluonscan
