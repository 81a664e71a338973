#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

TimeDependence exponential_time_dependence(Setup& setup, const Monomial& time) {
  return formula_time_dependence(setup, time,
                                 [](const Shared&, double t0) { return Profile::exponential(t0); });
}

} // namespace

void declare_exponential(Registry& registry) {
  registry.add_medium(
      {.about = {.name = "exponential",
                 .summary = "w = exp(-t/t0)",
                 .keys = {"L", "screening", "t0", "t0_over_L"},
                 .demands = {feature::changing_medium},
                 .check =
                     [](const Scan& scan) {
                       scan.require_one_of({"t0", "t0_over_L"}, "profile");
                     },
                 .format_version = 1},
       .read = [](Inputs&, const Scattering&) { return Geometry{exponential_time_dependence}; }});
}

} // namespace gluonscan
