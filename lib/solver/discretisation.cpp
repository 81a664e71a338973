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
Medium::Local densest(const Emission& emission) {
  const Profile& profile = emission.profile();
  double weight =
      std::max(profile.weight(std::nextafter(profile.start(), 1.0)), profile.weight(profile.end()));
  for (const auto& change : profile.breaks()) {
    weight = std::max({weight, change.before.weight, change.after.weight});
  }
  return emission.medium.with({weight, profile.largest_flow()});
}

/// The largest m^2 along the path. Thermal masses may lower that of a heavy quark.
double largest_mass2(const Emission& emission, const Medium::Local& densest) {
  return std::max(emission.emitter.mass2_in(densest), emission.emitter.fixed_mass2);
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

NodeDensity node_density(const Emission& emission, const Resolution& resolution,
                         const Readout& readout) {
  NodeDensity density{1 / resolution.spacing};
  if (const auto& breaks = emission.profile().breaks(); !breaks.empty() && readout.largest_k >= 0) {
    // A break at time s leaves a wave exp(i xi/4s) in g and d, which only the transforms read. With
    // `break_phase` more nodes an e-fold, it gains a radian a node where it reaches that phase.
    density.extra = resolution.break_phase;
    density.extra_from = std::log(breaks.front().time * resolution.break_phase);
    density.extra_to = std::log(last_wave_node * emission.profile().end() * resolution.break_phase);
  }
  return density;
}

} // namespace

bool has_no_bound(std::span<const double> momenta) {
  return std::ranges::count(momenta, infinity) == std::ssize(momenta);
}

double largest_read(std::span<const double> momenta) {
  double largest = Readout().largest_k;
  for (const double k : momenta) {
    if (std::isfinite(k)) {
      largest = std::max(largest, k * neighbourhood);
    }
  }
  return largest;
}

double finest_scale(const Emission& emission, double largest) {
  const Medium::Local local = densest(emission);
  const double screening =
      emission.medium.x * emission.medium.rate->short_distance() / local.screening2;
  return shrink_until(std::min(largest, screening), [&](double xi) {
    return std::abs(emission.collision(local, xi).value) * emission.profile().end() <= 1 &&
           xi * largest_mass2(emission, local) <= 1;
  });
}

GridRange grid_range(const Resolution& resolution, const ChirpRules& rules, const Readout& readout,
                     double finest, double first, double end) {
  const double root = std::sqrt(resolution.accuracy);
  GridRange range{
      std::min({finest * root / room_below_the_finest_scale, 4 * first, readout.first_node}),
      end * rules.total_reach()};
  if (readout.largest_k >= 0) {
    range.least =
        std::min(range.least, first_node_in_probed_sizes * root / square(readout.largest_k));
    range.largest = end * rules.reach(readout.largest_k * std::sqrt(end));
  }
  if (!(range.least > square(smallest_scale) && range.largest < largest_scale)) {
    throw OutOfReach("the momentum is too far from the gluon's formation scale");
  }
  return range;
}

Discretisation discretise(const Emission& emission, const Resolution& resolution,
                          const Readout& readout) {
  const Profile& profile = emission.profile();
  const double end = profile.end();
  const double earliest = readout.earliest_time > 0 ? std::min(readout.earliest_time, end) : end;
  const double first_scale = std::min(earliest, profile.first_change());
  const double smallest_xi = finest_scale(emission, first_scale);

  // Up to the first time, the gluon has hardly felt the medium. At time s its size is xi = 4s.
  const Medium::Local local = densest(emission);
  const auto is_early = [&](double s) {
    return s * (std::abs(emission.collision(local, 4 * s).value) +
                largest_mass2(emission, local)) <=
           resolution.accuracy;
  };
  // A fixed mass acts before the medium starts.
  const double first_time =
      profile.start() > 0 && emission.emitter.fixed_mass2 == 0
          ? profile.start()
          : shrink_until(std::min(std::sqrt(resolution.accuracy) * first_scale,
                                  profile.start() > 0 ? profile.start() : end),
                         is_early);

  GridRange range = grid_range(resolution, chirp_rules(resolution, emission.profile()), readout,
                               smallest_xi, first_time, end);
  if ((emission.medium.rate->is_harmonic() && !emission.has_gaussian_amplitude()) ||
      emission.emitter.has_daughters()) {
    // v/xi doesn't fall, or (w - v)/xi falls slowly. So interpolation must not reach the zeros
    // beyond the grid.
    range.largest *= std::exp(to_real(resolution.half_width + 2) * resolution.spacing);
  }
  TimeSteps steps = time_steps(emission, resolution, readout, first_time);
  return {LogGrid(range.least, range.largest, node_density(emission, resolution, readout),
                  resolution.half_width),
          std::move(steps.times), std::move(steps.stages), smallest_xi};
}

} // namespace gluonscan
