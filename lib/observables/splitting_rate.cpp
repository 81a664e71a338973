#include "solver/splitting_rate.hpp"
#include "model/registry.hpp"
#include "observables/parent.hpp"

namespace gluonscan {
namespace {

/// One solve, up to the latest time, serves all the times. The probes are in fm.
Curves solve_splitting_rate(const Problem& problem, const Solve& solve) {
  const double duration = solve.probes.back();
  std::vector<double> times;
  for (const double probe : solve.probes) {
    times.push_back(probe / duration);
  }
  Curves rates = splitting_rate(problem.medium(solve.at, duration), problem.solver().order.value(),
                                times, solve.request);
  rates.divisor = duration;
  return rates;
}

/// dGamma/dz = (alpha_s/pi L) P(z) Re int v h mr K1(mr) dxi/xi (arXiv:1006.2379)
Calculation prepare_splitting_rate(Setup& setup) {
  const Probe time = setup.probe(physical::length, "the time of the rate", "L");
  const Parent parent(setup, 1);
  const Problem problem(setup, parent.units(), parent);
  const Probe factor = setup.probe(value_of("alpha_s") / pi * hbar_c, "the coupling", "alpha_s");
  return {
      .probe = time,
      .scale =
          [=](const Point& point) { return factor(point) * parent.splitting(point).probability(); },
      .solve = [=](const Solve& solve) { return solve_splitting_rate(problem, solve); },
      .cost = problem.costs()};
}

} // namespace

void declare_splitting_rate(Registry& registry) {
  registry.add_observable(
      {.about = {.name = "splitting_rate",
                 .summary = "the rate of splittings at the time L",
                 .keys = {"channel", "z", "E", "x_parent", "masses"},
                 .demands = {feature::splittings, feature::own_solve},
                 .check = Parent::check,
                 .format_version = 1},
       .outputs = {{.meaning = "dGamma/dz", .latex = R"(d\Gamma/dz)", .unit = "GeV"}},
       .prepare = prepare_splitting_rate});
}

} // namespace gluonscan
