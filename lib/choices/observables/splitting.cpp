#include "choices/observables/masses.hpp"
#include "choices/observables/parent.hpp"
#include "choices/observables/soft_gluon.hpp"
#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

/// z dI/dz = z (alpha_s/pi) P(z) B(0), or with B's transform up to k = theta_max z (1 - z) E.
Calculation prepare_splitting(Setup& setup) {
  const Parent parent(setup, physical::length);
  const Units& units = parent.units();
  const bool has_bound = setup.scan.has("theta_max");
  const Problem problem(setup, units, has_bound ? parent.with_daughters() : parent);
  const Probe bound2 =
      setup.probe(has_bound ? squared_bound(setup, units.energy, units).value() : infinity,
                  "the bound theta_max", "E and L", Infinity::allowed);
  const Probe factor = setup.probe(value_of("alpha_s") / pi * value_of("z"), "the coupling", "z");
  return {
      .probe = [=](const Point& point) { return std::sqrt(bound2(point)); },
      .scale =
          [=](const Point& point) { return factor(point) * parent.splitting(point).probability(); },
      .solve =
          [=](const Solve& solve) {
            return problem.spectrum(solve.at, Spectrum::integrated, solve.probes, solve.request);
          },
      .cost = problem.costs(),
      .infinite_probe = Infinity::allowed};
}

std::vector<Feature> splitting_demands(const Scan& scan) {
  return scan.has("theta_max") ? std::vector{feature::splittings, feature::splitting_angles}
                               : demands_with_masses({feature::splittings})(scan);
}

void check_splitting(const Scan& scan) {
  if (scan.has("theta_max")) {
    Parent::check_with_angle(scan, scan.mention("theta_max"));
  } else {
    Parent::check(scan);
  }
}

} // namespace

void declare_splitting(Registry& registry) {
  registry.add_observable(
      {.about = {.name = "splitting",
                 .summary =
                     "the spectrum at a finite energy fraction z, at all angles or up to theta_max",
                 .keys = {"channel", "z", "E", "x_parent", "mQ", "theta_max"},
                 .demands = splitting_demands,
                 .defaults = {{"theta_max", "inf"}},
                 .check = check_splitting,
                 .format_version = 1},
       .outputs = {{.meaning = "z dI/dz", .latex = R"(z\,dI/dz)"}},
       .prepare = prepare_splitting});
}

} // namespace gluonscan
