#include "solver/nested/nested.hpp"
#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

Solver nested_solver(Setup& setup, const Units& units) {
  if (setup.scattering.shape->momentum_form() == nullptr) {
    throw InputError(setup.scan.describe("rate") +
                     " needs another method than nested, which works in momentum space");
  }
  return {collisions_of_rate(setup, units),
          [](const Shared&, Spectrum kind, const Emission& emission,
             std::span<const double> momenta,
             const Request& request) { return nested_spectrum(kind, emission, momenta, request); }};
}

} // namespace

void declare_nested(Registry& registry) {
  registry.add_method(
      {.about = {.name = "nested",
                 .summary = "all orders, by the paper's own equations: a slower check of full",
                 .format_version = 1},
       .legend = "nested",
       .supports = {feature::all_energies},
       .cost = 1000,
       .takes_any_stepper = false,
       .prepare = nested_solver});
}

} // namespace gluonscan
