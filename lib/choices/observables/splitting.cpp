#include "choices/observables/masses.hpp"
#include "choices/observables/parent.hpp"
#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

/// z dI/dz = z (alpha_s/pi) P(z) B(0)
Calculation prepare_splitting(Setup& setup) {
  const Parent parent(setup, physical::length);
  const Problem problem(setup, parent.units(), parent);
  const Probe factor = setup.probe(value_of("alpha_s") / pi * value_of("z"), "the coupling", "z");
  return {
      .probe = [](const Point&) { return infinity; },
      .scale =
          [=](const Point& point) { return factor(point) * parent.splitting(point).probability(); },
      .solve =
          [=](const Solve& solve) {
            return problem.spectrum(solve.at, Spectrum::integrated, solve.probes, solve.request);
          },
      .cost = problem.costs(),
      .infinite_probe = Infinity::allowed};
}

} // namespace

void declare_splitting(Registry& registry) {
  registry.add_observable(
      {.about = {.name = "splitting",
                 .summary = "the spectrum at a finite energy fraction z, with no bound on k",
                 .keys = {"channel", "z", "E", "x_parent", "mQ"},
                 .demands = demands_with_masses({feature::splittings}),
                 .check = Parent::check,
                 .format_version = 1},
       .outputs = {{.meaning = "z dI/dz", .latex = R"(z\,dI/dz)"}},
       .prepare = prepare_splitting});
}

} // namespace gluonscan
