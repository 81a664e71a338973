#include "solver/series/improved.hpp"
#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

Solver improved_solver(Setup& setup, const Units& units) {
  if (!coulomb_tail(*setup.scattering.shape)) {
    throw InputError(setup.scan.describe("rate") +
                     " needs another method than ioe, which expands the exact logarithm of a "
                     "Coulomb tail, as the rates yukawa and htl have");
  }
  return {collisions_of_rate(setup, units),
          [](const Shared&, Spectrum kind, const Emission& emission,
             std::span<const double> momenta, const Request& request) {
            return series_spectrum(kind, improved_expansion(emission, momenta), momenta, request);
          }};
}

} // namespace

void declare_improved_expansion(Registry& registry) {
  registry.add_method(
      {.about = {.name = "ioe",
                 .summary = "the improved opacity expansion, LO + NLO, in a static medium"},
       .legend = "IOE",
       .supports = {feature::splittings},
       .cost = 2,
       .takes_any_stepper = false,
       .prepare = improved_solver});
}

} // namespace gluonscan
