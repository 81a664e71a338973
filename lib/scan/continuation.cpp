#include "scan/continuation.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// A tolerance refers to a curve's largest size within this factor of the probe.
constexpr double local_factor = 1.2;
/// Both errors and their difference then take at most three quarters of the tolerance.
constexpr double second_tightening = 0.25;

/// The largest error that is known to meet the tolerance at a probe. The solver has seen more of
/// the curve than these probes, so an error that it has passed is one too.
double allowed_error(const std::vector<Estimate>& curve, const Places& places, size_t at,
                     const Output& output, const Scan& scan) {
  if (output.tolerance.empty()) {
    return infinity;
  }
  const std::vector<double>& probes = places.probes;
  double size = std::abs(curve[at].value);
  for (auto near = std::ranges::lower_bound(probes, probes[at] / local_factor);
       near != probes.end() && *near <= probes[at] * local_factor; ++near) {
    const auto place = static_cast<size_t>(near - probes.begin());
    if (places.further_probes[place] == places.further_probes[at]) {
      size = std::max(size, std::abs(curve[place].value));
    }
  }
  return std::max(scan.tolerance_of(output.tolerance) * (output.absolute_tolerance ? 1 : size),
                  curve[at].converged ? curve[at].error : 0);
}

double change_between(const Estimate& a, const Estimate& b) {
  return a.value == b.value ? 0 : std::abs(a.value - b.value); // Both may be infinite.
}

} // namespace

bool count_continuation(Curves& curves, const Places& places, const TaskSolver& solver) {
  const Curves others = solver.solve(places, true, 1);
  std::optional<std::pair<Curves, Curves>> finer;
  bool is_harmless = true;
  for (size_t output = 0; output < curves.outputs.size(); ++output) {
    const std::vector<Estimate> curve = curves.outputs[output];
    for (size_t i = 0; i < places.size(); ++i) {
      const double allowed = allowed_error(curve, places, i, solver.outputs[output], solver.scan);
      const Estimate& other = others.outputs.at(output).at(i);
      Estimate found = curve.at(i);
      double change = change_between(found, other);
      const bool may_be_numerical = change - found.error - other.error < allowed;
      if (found.converged && found.error + change > allowed && may_be_numerical) {
        if (!finer) {
          finer.emplace(solver.solve(places, false, second_tightening),
                        solver.solve(places, true, second_tightening));
        }
        found = finer->first.outputs.at(output).at(i);
        change = change_between(found, finer->second.outputs.at(output).at(i));
      }
      found.error += change;
      const bool misses = found.error > allowed || std::isinf(change);
      found.converged = curve[i].converged && !misses;
      is_harmless = is_harmless && !(misses && (curve[i].converged || !may_be_numerical));
      curves.outputs[output][i] = found;
    }
  }
  return is_harmless;
}

} // namespace gluonscan
