#include "fireball/hydro/evolution.hpp"

#include "errors/out_of_reach.hpp"
#include "fireball/hydro/fluid.hpp"
#include "input/units.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// The window holds what is hotter than this share of the coldest temperature that matters, and a
/// margin in fm. Matter beyond it is thin, and leaves faster than sound, so it doesn't act back.
constexpr double kept_share_of_coldest = 0.75;
constexpr double window_margin = 1;
/// The edges of the window move by this many cells at once, so that they seldom move.
constexpr long window_jump = 4;
/// A cell of a frame takes 12 bytes, and is held twice in the end.
constexpr size_t most_recorded_cells = 60'000'000;

/// The smallest window that holds the values above a threshold.
Window window_above(const Plane& plane, double threshold) {
  const auto is_above = [limit = static_cast<float>(threshold)](float value) {
    return value >= limit;
  };
  const Window& all = plane.window;
  Window found;
  for (long i = all.i_begin; i < all.i_end; ++i) {
    const std::span row(&plane.values[all.index(i, all.j_begin)], all.stride());
    const auto first = std::find_if(row.begin(), row.end(), is_above);
    if (first != row.end()) {
      const auto last = std::find_if(row.rbegin(), row.rend(), is_above);
      found = found.joined(
          {i, i + 1, all.j_begin + (first - row.begin()), all.j_end - (last - row.rbegin())});
    }
  }
  return found;
}

void fit_window(Fluid& fluid, double coldest) {
  const Plane& energy = fluid.state().energy;
  const Window warm = window_above(energy, lattice_qcd(kept_share_of_coldest * coldest).energy);
  if (warm.is_empty()) {
    return;
  }
  // The warm matter moves by less than two cells before the next fit.
  const Window least = warm.widened(std::max(std::lround(window_margin / energy.cell), 3L));
  const auto down = [](long node) { return node & -window_jump; };
  fluid.move_window(
      {down(least.i_begin), -down(-least.i_end), down(least.j_begin), -down(-least.j_end)});
}

/// A history is linear between its frames. They lie three steps apart, and closer while the
/// temperature still falls as fast as t^(-1/3) does at small t.
double next_frame(double time, double cell) {
  constexpr double age_of_longest = 2.4; // fm
  return time + 3 * Fluid::courant_number * cell * std::min(time / age_of_longest, 1.0);
}

std::vector<double> nodes_between(long begin, long end, double cell) {
  std::vector<double> nodes;
  for (long i = begin; i < end; ++i) {
    nodes.push_back(to_real(i) * cell);
  }
  return nodes;
}

FieldGrid history_of(const std::vector<double>& times, const std::vector<Fluid::State>& frames,
                     const Window& window) {
  const double cell = frames.front().energy.cell;
  const OctaveTable& temperature = lattice_tables().temperature_of_energy;
  FieldGrid::Draft draft(times, nodes_between(window.i_begin, window.i_end, cell),
                         nodes_between(window.j_begin, window.j_end, cell), true);
  for (size_t it = 0; it < frames.size(); ++it) {
    const Fluid::State& frame = frames[it];
    window.for_each_shared(frame.energy.window, [&](long i, long j) {
      const size_t c = frame.energy.window.index(i, j);
      draft.set(it * window.size() + window.index(i, j), temperature(frame.energy.values[c]),
                frame.flow_x.values[c], frame.flow_y.values[c]);
    });
  }
  return draft.grid();
}

} // namespace

InitialTemperature::InitialTemperature(double t0)
    : to_density_(static_cast<float>(hbar_c * square(hbar_c) / t0)) {}

FieldGrid evolve(const Plane& entropy, double t0, double coldest, const Checkpoint& checkpoint) {
  const Plane at_rest(entropy.cell, entropy.window);
  Fluid::State start{entropy, at_rest, at_rest};
  const InitialTemperature initial(t0);
  for (float& value : start.energy.values) {
    value = initial.energy(value);
  }
  Fluid fluid(lattice_tables(), t0, start);

  const double hot_energy = lattice_qcd(coldest).energy;
  std::vector<double> times{t0};
  std::vector<Fluid::State> frames{fluid.state()};
  Window recorded = entropy.window; // The tails of the first frame count for its eccentricities.
  size_t cells = 0;
  for (bool is_hot = true; is_hot;) {
    checkpoint();
    fit_window(fluid, coldest);
    times.push_back(next_frame(times.back(), entropy.cell));
    fluid.advance_to(times.back());
    frames.push_back(fluid.state());
    const Window hot = window_above(fluid.state().energy, hot_energy);
    is_hot = !hot.is_empty();
    recorded = is_hot ? recorded.joined(hot.widened(2)) : recorded;
    if (cells += fluid.window().size(); cells > most_recorded_cells) {
      throw OutOfReach(fmt::format("the hydro is still above T_end = {:.3g} GeV at t = {:.3g} fm, "
                                   "and its history in cells of {:.2g} fm is too large: "
                                   "raise T_end, nucleon_width or tolerance",
                                   coldest, times.back(), entropy.cell));
    }
  }
  return history_of(times, frames, recorded);
}

} // namespace gluonscan
