#include "choices/observables/parent.hpp"
#include "choices/observables/transverse_momentum.hpp"
#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

std::vector<Output> splitting_kt_outputs(const Scan& scan) {
  if (has_momentum_in_gev(scan)) {
    return {{.meaning = "z dI/dz dk^2", .latex = R"(z\,dI/dz\,dk^2)", .unit = "GeV^-2"}};
  }
  return {{.meaning = "z dI/dz dkappa^2", .latex = R"(z\,dI/dz\,d\kappa^2)"}};
}

/// z dI/dz dk^2 = z (alpha_s/2 pi) P(z) int r dr J0(kr) B, in the problem's units: equation (S3) of
/// docs/splitting_angles.md.
Calculation prepare_splitting_kt(Setup& setup) {
  const Parent parent(setup, physical::length);
  const Units& units = parent.units();
  const Problem problem(setup, units, parent.with_daughters());
  const Probe momentum = momentum_probe(setup, units);
  const Probe factor = momentum_probe(setup, value_of("alpha_s") / (2 * pi) * value_of("z") *
                                                 momentum_axis_unit2(setup.scan) / units.momentum2);
  return {
      .probe = momentum,
      .scale =
          [=](const Point& point) { return factor(point) * parent.splitting(point).probability(); },
      .solve =
          [=](const Solve& solve) {
            return problem.spectrum(solve.at, Spectrum::transverse, solve.probes, solve.request);
          },
      .cost = problem.costs()};
}

void check_splitting_kt(const Scan& scan) {
  Parent::check_with_angle(scan, scan.describe("observable"));
  require_momentum(scan);
}

} // namespace

void declare_splitting_kt(Registry& registry) {
  registry.add_observable(
      {.about = {.name = "splitting_kt",
                 .summary = "the spectrum at a finite energy fraction z, in the relative "
                            "transverse momentum of the daughters",
                 .keys =
                     [](const Scan&) {
                       return with_momentum_keys({"channel", "z", "E", "x_parent"});
                     },
                 .demands = {feature::splittings, feature::splitting_angles},
                 .check = check_splitting_kt,
                 .format_version = 3},
       .outputs = splitting_kt_outputs,
       .prepare = prepare_splitting_kt});
}

} // namespace gluonscan
