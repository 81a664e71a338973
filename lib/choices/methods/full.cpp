#include "choices/registry/registry.hpp"

namespace gluonscan {

void declare_full(Registry& registry) {
  registry.add_method(
      {.about = {.name = "full", .summary = "all orders in opacity", .format_version = 1},
       .legend = "full",
       .supports = {feature::splittings, feature::splitting_angles, feature::masses,
                    feature::changing_medium, feature::own_solve, feature::all_energies,
                    feature::closed_forms},
       .prepare = [](Setup& setup, const Units& units) {
         return position_space_solver(collisions_of_rate(setup, units), Order::all);
       }});
}

} // namespace gluonscan
