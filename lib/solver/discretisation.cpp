#include "solver/resolution.hpp"
#include "solver/time_steps.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// Beyond these the grid would have thousands of nodes, and powers of xi would overflow.
constexpr double smallest_scale = 1e-24;
constexpr double largest_scale = 1e30;
/// Left of the grid a is taken to go as xi, which misses its logarithm. The error is of second
/// order in the first node over the finest scale, so that ratio is the root of the accuracy, over
/// this.
constexpr double room_below_the_finest_scale = 8;
/// The same for the size 1/k^2 that a transform probes. Its kernel is small there, so it needs
/// less.
constexpr double first_node_in_probed_sizes = 3;
/// The extra nodes for a break's wave end at this many times end * break_phase. That is four times
/// the xi at which the wave of the latest break reaches the phase, for the plateau's soft edge.
constexpr double last_wave_node = 16;

/// The medium at its densest.
Medium::Local densest(const Medium& medium) {
  const Profile& profile = medium.profile;
  double weight =
      std::max(profile.weight(std::nextafter(profile.start(), 1.0)), profile.weight(profile.end()));
  for (const auto& change : profile.breaks()) {
    weight = std::max({weight, change.before.weight, change.after.weight});
  }
  return medium.with({weight, profile.largest_flow()});
}

/// The largest xi, from `from` down, at which `is_small` holds.
template <class Predicate> double shrink_until(double from, Predicate is_small) {
  double xi = from;
  while (!is_small(xi)) {
    xi /= 2;
    if (xi < smallest_scale) {
      throw OutOfReach("the medium's scales are too far from the gluon's formation scale");
    }
  }
  return xi;
}

NodeDensity node_density(const Medium& medium, const Resolution& resolution,
                         const Readout& readout) {
  NodeDensity density{1 / resolution.spacing};
  if (const auto& breaks = medium.profile.breaks(); !breaks.empty() && readout.largest_k >= 0) {
    // A break at time s leaves a wave exp(i xi/4s) in g and d, which only the transforms read. With
    // `break_phase` more nodes an e-fold, it gains a radian a node where it reaches that phase.
    density.extra = resolution.break_phase;
    density.extra_from = std::log(breaks.front().time * resolution.break_phase);
    density.extra_to = std::log(last_wave_node * medium.profile.end() * resolution.break_phase);
  }
  return density;
}

} // namespace

Discretisation discretise(const Medium& medium, const Resolution& resolution,
                          const Readout& readout) {
  const Profile& profile = medium.profile;
  const Medium::Local local = densest(medium);
  const auto potential = [&](double xi) { return std::abs(medium.collision(local, xi).value); };
  const double mass2 = medium.mass2 * local.screening2;
  const double end = profile.end();
  const double earliest = readout.earliest_time > 0 ? std::min(readout.earliest_time, end) : end;
  const double first_scale = std::min(earliest, profile.first_change());

  // The finest of the formation, screening, mass and broadening scales.
  const double smallest_xi = shrink_until(
      std::min(first_scale, medium.x * medium.rate->short_distance() / local.screening2),
      [&](double xi) { return potential(xi) * end <= 1 && xi * mass2 <= 1; });

  // Up to the first time, the gluon has hardly felt the medium. At time s its size is xi = 4s.
  const double root = std::sqrt(resolution.accuracy);
  const double first_time =
      profile.start() > 0 ? profile.start() : shrink_until(root * first_scale, [&](double s) {
        return s * (potential(4 * s) + mass2) <= resolution.accuracy;
      });

  const ChirpRules& rules = chirp_rules(resolution, medium);
  double xi_min = std::min(smallest_xi * root / room_below_the_finest_scale, 4 * first_time);
  double xi_max = end * rules.total_reach();
  if (readout.largest_k >= 0) {
    xi_min = std::min(xi_min, first_node_in_probed_sizes * root / square(readout.largest_k));
    xi_max = end * rules.reach(readout.largest_k * std::sqrt(end));
  }
  if (!(xi_min > square(smallest_scale) && xi_max < largest_scale)) {
    throw OutOfReach("the momentum is too far from the gluon's formation scale");
  }
  TimeSteps steps = time_steps(medium, resolution, readout, first_time);
  return {LogGrid(xi_min, xi_max, node_density(medium, resolution, readout), resolution.half_width),
          std::move(steps.times), std::move(steps.stages), smallest_xi};
}

} // namespace gluonscan
