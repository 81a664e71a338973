#include "choices/registry/medium_model.hpp"

namespace gluonscan {

std::optional<Monomial> temperature_of(const Scattering& scattering) {
  return scattering.has_temperature() ? std::optional(physical::temperature) : std::nullopt;
}

TimeDependence fireball_time_dependence(Setup& setup, const Monomial& /*time*/) {
  const bool thermal = setup.scan.choice("screening") == "thermal";
  // At a fixed screening mass, a density of scatterings goes as T^3.
  return {.profile = [](const Shared&, double) { return Profile(); },
          .strength_power = thermal || setup.scattering.has_temperature() ? 1.0 : 3.0,
          .screening_power = thermal ? 1.0 : 0.0,
          .temperature = physical::temperature};
}

std::vector<Default> fireball_defaults(const Scan& scan) {
  return {{"T_end", "0.155"}, {"screening", scan.has("mD") ? "fixed" : "thermal"}};
}

TimeDependence
formula_time_dependence(Setup& setup, const Monomial& time,
                        const std::function<Profile(const Shared&, double t0)>& profile) {
  const Parameter t0 =
      setup.parameter(physical::time_scale / time, "t0/L", "t0_over_L, or t0 and L");
  const bool thermal = setup.scan.choice("screening") == "thermal";
  const double power = thermal ? 1.0 / 3 : 1;
  return {
      .profile = [=](const Shared& at, double duration) { return profile(at, t0(at) / duration); },
      .strength_power = power,
      .screening_power = thermal ? power : 0,
      .temperature = temperature_of(setup.scattering),
      .temperature_power = power};
}

} // namespace gluonscan
