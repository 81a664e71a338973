#include "model/registry.hpp"

namespace gluonscan {

void declare_opacity_series(Registry& registry) {
  registry.add_method(
      {.about = {.name = "glv", .summary = "the first order in opacity", .format_version = 1},
       .legend = "GLV",
       .supports = {feature::splittings, feature::masses, feature::changing_medium,
                    feature::own_solve, feature::own_series, feature::all_energies},
       .cost = 0.3,
       .prepare = [](Setup& setup, const Units& units) {
         return position_space_solver(collisions_of_rate(setup, units), Order::first);
       }});
}

} // namespace gluonscan
