#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

TimeDependence power_law_time_dependence(Setup& setup, const Monomial& time) {
  const Parameter exponent = setup.parameter("power");
  return formula_time_dependence(setup, time, [=](const Shared& at, double t0) {
    return Profile::power_law(t0, exponent(at));
  });
}

} // namespace

void declare_power_law(Registry& registry) {
  registry.add_key({.name = "power",
                    .place = 160,
                    .group = help::expanding,
                    .meaning = "exponent of the profile, 1 for Bjorken's expansion",
                    .fallback = "1",
                    .domain = Key::Domain::from_zero});
  registry.add_medium(
      {.about = {.name = "power",
                 .summary = "w = (t0/(t + t0))^power, which is Bjorken's expansion for the power 1",
                 .keys = {"L", "screening", "power", "t0", "t0_over_L"},
                 .demands = {feature::changing_medium},
                 .check =
                     [](const Scan& scan) {
                       scan.require_one_of({"t0", "t0_over_L"}, "profile");
                     },
                 .format_version = 1},
       .read = [](Inputs&, const Scattering&) { return Geometry{power_law_time_dependence}; }});
}

} // namespace gluonscan
