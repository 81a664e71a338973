#include "solver/resolution.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <mutex>

namespace gluonscan {
namespace {

/// Each row was tuned so that no column alone limits its accuracy (docs/tuning.md). No two levels
/// have the same stages: a table's rows may give them the same steps. Two accuracies lie just below
/// a power of ten, so that a tolerance of that power can stop on them.
constexpr std::array<Resolution, 8> levels_of_refinement{{
    // accuracy, spacing, half_width, stages, step, {depth, log_spacing}, break_phase, path
    {1e-3, 0.60, 3, 3, 0.8, {11, 0.45}, 8, {0.50, 0.80}},
    {1e-4, 0.48, 3, 4, 0.85, {12, 0.40}, 11, {0.34, 0.76}},
    {0.9e-5, 0.40, 3, 5, 0.90, {14, 0.35}, 16, {0.23, 0.70}},
    {1e-6, 0.33, 4, 6, 0.95, {16, 0.30}, 26, {0.16, 0.64}},
    {1e-7, 0.27, 5, 7, 0.88, {18, 0.26}, 42, {0.115, 0.58}},
    {1e-8, 0.22, 5, 8, 0.80, {21, 0.22}, 68, {0.082, 0.52}},
    {0.9e-9, 0.18, 6, 9, 0.75, {23, 0.19}, 110, {0.06, 0.47}},
    {1e-10, 0.15, 6, 10, 0.68, {26, 0.16}, 160, {0.045, 0.42}},
}};

/// The window at the origin stays open over this many times the phase that the grid resolves, so
/// that the wave of a break has faded before the window closes.
constexpr double flat_over_resolved_phase = 2;
/// The filter lets the wave exp(i r^2/4s) of a break live to this many times that phase.
constexpr double carried_over_resolved_phase = 3;
/// A break before this share of the medium's length weighs too little to space the rules for.
constexpr double earliest_counted_break = 4e-3;

} // namespace

std::span<const Resolution> resolutions() { return levels_of_refinement; }

Hierarchy hierarchy_of(std::function<Curve(const Resolution&, std::span<const double>)> solve,
                       ErrorPolicy policy) {
  std::vector<double> accuracies;
  for (const Resolution& resolution : resolutions()) {
    accuracies.push_back(resolution.accuracy);
  }
  return {std::move(accuracies),
          [solve = std::move(solve)](size_t level, std::span<const double> probes) {
            return solve(resolutions()[level], probes);
          },
          std::move(policy)};
}

const ChirpRules& chirp_rules(const Resolution& resolution, const Profile& profile) {
  const auto& breaks = profile.breaks();
  double flat_phase = 0;
  double wave_number = 0;
  if (!breaks.empty()) {
    flat_phase = flat_over_resolved_phase * resolution.break_phase;
    const double earliest = std::max(breaks.front().time / profile.end(), earliest_counted_break);
    const double largest2 = carried_over_resolved_phase * resolution.break_phase / earliest;
    // Rounding its square up to a power of 2 lets media share their rules.
    wave_number = std::exp2(std::ceil(std::log2(largest2)) / 2);
  }
  // There are a few dozen such rules. Each is made once, for all threads, and never changes.
  static std::map<std::array<double, 4>, const ChirpRules> made;
  static std::mutex making;
  const std::lock_guard lock(making);
  const std::array key{resolution.rules.depth, resolution.rules.log_spacing, flat_phase,
                       wave_number};
  return made.try_emplace(key, resolution.rules, flat_phase, wave_number).first->second;
}

} // namespace gluonscan
