#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

TimeDependence static_time_dependence(Setup& setup, const Monomial& /*time*/) {
  return {.profile = [](const Shared&, double) { return Profile(); },
          .temperature = temperature_of(setup.scattering)};
}

/// With T_end, the medium may not be there at all.
std::vector<Feature> static_demands(const Scan& scan) {
  return scan.has("T_end") ? std::vector{feature::changing_medium} : std::vector<Feature>();
}

} // namespace

void declare_static(Registry& registry) {
  registry.add_medium({.about = {.name = "static",
                                 .summary = "a uniform brick of length L",
                                 .keys = {"L"},
                                 .demands = static_demands,
                                 .format_version = 1},
                       .read = [](Inputs&, const Scattering&) {
                         return Geometry{.time_dependence = static_time_dependence,
                                         .is_uniform = true};
                       }});
}

} // namespace gluonscan
