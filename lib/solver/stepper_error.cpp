#include "solver/stepper_error.hpp"

#include "solver/stepper.hpp"

#include <algorithm>
#include <map>

namespace gluonscan {
namespace {

/// The substeps of a step double from the fewest to the most. Fewer than these show no order yet.
constexpr size_t fewest_substeps = 8;
/// With these a scheme of second order reaches about 1e-6, in some seconds.
constexpr size_t most_substeps = 2048;
/// From here on the error falls steadily, and shows whether the most substeps could suffice.
constexpr size_t steady_substeps = 128;

/// One probe, as the substeps double.
class Doubling {
public:
  /// `radau` is what the Radau steps gave at this level.
  Doubling(double probe, Estimate& result) : probe_(probe), radau_(result), result_(&result) {}

  /// Returns whether more substeps are of no use.
  bool improve(const Curve& curve, size_t substeps, double tolerance) {
    const double value = curve(probe_).value.real();
    // For any order from the first, the change is at least the error that remains. It can't show
    // what all the solves share, such as loose linear solves, or two that agree by accident. The
    // distance from the Radau steps does.
    const double change = substeps > fewest_substeps ? std::abs(value - result_->value) : infinity;
    const double own = std::max(change, std::abs(value - radau_.value));
    double size = std::abs(value);
    for (const double neighbour : {probe_ / neighbourhood, probe_ * neighbourhood}) {
      size = std::max(size, std::abs(curve(neighbour).value.real()));
    }
    const double error = radau_.error + own;
    *result_ = {value, error, radau_.converged && error <= tolerance * size};

    const double allowed = radau_.converged ? tolerance * size - radau_.error : radau_.error;
    const double doublings_left = std::log2(to_real(most_substeps) / to_real(substeps));
    const double gain = std::max(last_own_ / own, 2.0);
    last_own_ = own;
    return own <= allowed ||
           (substeps >= steady_substeps && !(own <= allowed * std::pow(gain, doublings_left)));
  }

private:
  double probe_;
  Estimate radau_;
  Estimate* result_;
  double last_own_ = infinity;
};

/// The probes of the solve on one level, and the places of those for which it was the last.
struct LevelProbes {
  std::vector<double> probes;
  std::vector<size_t> ending;
};

} // namespace

std::vector<Estimate> refine_stepped(const SteppedSolve& solve, const ErrorPolicy& policy,
                                     std::span<const double> probes, const Request& request) {
  const bool takes_radau_steps = request.stepper == nullptr || request.stepper->takes_radau_steps();
  Request by_radau = request;
  by_radau.stepper = takes_radau_steps ? request.stepper : nullptr;
  Hierarchy hierarchy =
      hierarchy_of([&](const Resolution& level,
                       std::span<const double> open) { return solve(level, open, by_radau); },
                   policy);
  hierarchy.least_size = request.least_size;
  if (request.only_level) {
    const Curve curve = hierarchy.solve(*request.only_level, probes);
    std::vector<Estimate> estimates;
    for (const double probe : probes) {
      estimates.push_back({curve(probe).value.real(), infinity, false});
    }
    return estimates;
  }
  if (takes_radau_steps) {
    return refine(hierarchy, probes, request.tolerance);
  }
  std::map<size_t, LevelProbes> levels;
  std::map<double, size_t> last_levels;
  hierarchy.solve = [&, by_level = hierarchy.solve](size_t level, std::span<const double> open) {
    levels[level].probes.assign(open.begin(), open.end());
    for (const double probe : open) {
      last_levels[probe] = level;
    }
    return by_level(level, open);
  };
  std::vector<Estimate> estimates =
      refine(hierarchy, probes, share_of_the_level * request.tolerance);
  for (size_t i = 0; i < probes.size(); ++i) {
    levels[last_levels.at(probes[i])].ending.push_back(i);
  }

  for (const auto& [level, solved] : levels) {
    std::vector<Doubling> open;
    for (const size_t i : solved.ending) {
      if (std::isfinite(estimates[i].value)) {
        open.emplace_back(probes[i], estimates[i]);
      }
    }
    Request finer = request;
    for (finer.substeps = fewest_substeps; finer.substeps <= most_substeps && !open.empty();
         finer.substeps *= 2) {
      const Curve curve = solve(resolutions()[level], solved.probes, finer);
      std::vector<Doubling> still_open;
      for (Doubling& doubling : open) {
        if (!doubling.improve(curve, finer.substeps, request.tolerance)) {
          still_open.push_back(doubling);
        }
      }
      open = std::move(still_open);
    }
  }
  return estimates;
}

} // namespace gluonscan
