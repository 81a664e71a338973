#include "solver/spectra/splitting_rate.hpp"
#include "choices/observables/masses.hpp"
#include "choices/observables/parent.hpp"
#include "choices/registry/registry.hpp"
#include "choices/registry/scan_coupling.hpp"
#include "solver/spectra/stationary_rate.hpp"

namespace gluonscan {
namespace {

/// One solve, up to the latest time, serves all the times. The probes are in fm.
Curves solve_splitting_rate(const Problem& problem, const Solve& solve) {
  const Order order = problem.solver().order.value();
  const bool has_infinity = std::isinf(solve.probes.back());
  const auto finite = solve.probes.first(solve.probes.size() - (has_infinity ? 1 : 0));
  const double duration = finite.empty() ? 1 : finite.back();
  const Emission emission = problem.emission(solve.at, duration);
  std::vector<double> times;
  for (const double probe : finite) {
    times.push_back(probe / duration);
  }
  Curves rates = splitting_rate(emission, order, times, solve.request);
  if (has_infinity) {
    rates.outputs[0].push_back(stationary_rate(emission, order, solve.request.tolerance));
  }
  rates.divisor = duration / problem.running(solve.at, duration);
  return rates;
}

void check_infinite_medium(const Setup& setup, Order order) {
  const Scan& scan = setup.scan;
  const Axis* length = scan.axis("L");
  if (length == nullptr || std::ranges::count(length->values(), infinity) == 0) {
    return;
  }
  if (!setup.geometry.is_uniform) {
    throw InputError(scan.mention("L") + " can be inf only with profile = static");
  }
  if (order == Order::first && !has_masses(scan)) {
    throw InputError(scan.mention("L") + " can be inf with method glv only with mQ or masses = "
                                         "thermal: the massless first order grows without bound");
  }
}

/// dGamma/dz = (alpha_s/pi L) P(z) Re int v h mr K1(mr) dxi/xi (arXiv:1006.2379)
Calculation prepare_splitting_rate(Setup& setup) {
  const Probe time = setup.probe(physical::length, "the time of the rate", "L", Infinity::allowed);
  if (has_running_coupling(setup.scan) && !setup.geometry.is_uniform) {
    // Each time has its own mean temperature, and so needs a solve of its own.
    setup.parameter(physical::length, "the time of the rate", "L", Infinity::allowed);
  }
  const Parent parent(setup, 1);
  const Problem problem(setup, parent.units(), parent);
  check_infinite_medium(setup, problem.solver().order.value());
  const Probe factor = setup.probe(value_of("alpha_s") / pi * hbar_c, "the coupling", "alpha_s");
  return {
      .probe = time,
      .scale =
          [=](const Point& point) { return factor(point) * parent.splitting(point).probability(); },
      .solve = [=](const Solve& solve) { return solve_splitting_rate(problem, solve); },
      .cost = problem.costs(),
      .infinite_probe = Infinity::allowed};
}

} // namespace

void declare_splitting_rate(Registry& registry) {
  registry.add_observable(
      {.about = {.name = "splitting_rate",
                 .summary = "the rate of splittings at the time L, or in an infinite medium",
                 .keys = {"channel", "z", "E", "x_parent", "masses", "mQ"},
                 .demands = demands_with_masses({feature::splittings, feature::own_solve}),
                 .check = Parent::check,
                 .format_version = 1},
       .outputs = {{.meaning = "dGamma/dz", .latex = R"(d\Gamma/dz)", .unit = "GeV"}},
       .prepare = prepare_splitting_rate});
}

} // namespace gluonscan
