#include "choices/registry/method.hpp"

#include <fmt/format.h>

namespace gluonscan {

Units Units::of_emission(const Setup& setup, const Monomial& energy, const std::string& scaled_key,
                         const std::string& physical_key, const Monomial& time) {
  const Scattering& scattering = setup.scattering;
  return {time, 2 * hbar_c * energy / time, "the energy scale",
          scattering.density ? fmt::format("{}, or {} with {} and L", scaled_key, physical_key,
                                           scattering.mass_keys())
                             : physical_key + " and L",
          energy};
}

Collisions collisions_of_rate(Setup& setup, const Units& units) {
  const Scattering& scattering = setup.scattering;
  setup.has_other_shape = scattering.other_shape != nullptr;
  return {
      scattering.shape,
      setup.parameter(scattering.strength * units.time, "the opacity", scattering.opacity_keys()),
      setup.parameter(units.momentum2 / scattering.screening2, units.name, units.advice),
      scattering.other_shape};
}

Solver position_space_solver(Collisions collisions, Order order) {
  return {std::move(collisions),
          [order](const Shared&, Spectrum kind, const Emission& emission,
                  std::span<const double> momenta, const Request& request) {
            return spectrum(kind, emission, order, momenta, request);
          },
          order};
}

} // namespace gluonscan
