#include "solver/resolution.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <mutex>

namespace gluonscan {
namespace {

/// No two levels have the same stages: a table's rows may give them the same steps.
constexpr std::array<Resolution, 8> ladder{{
    {1e-3, 0.60, 3, 3, 0.8, {11, 0.45}, 8},
    {1e-4, 0.48, 3, 4, 0.85, {12, 0.40}, 11},
    {0.9e-5, 0.40, 3, 5, 0.90, {14, 0.35}, 16},
    {1e-6, 0.33, 4, 6, 0.95, {16, 0.30}, 26},
    {1e-7, 0.27, 5, 7, 0.88, {18, 0.26}, 42},
    {1e-8, 0.22, 5, 8, 0.80, {21, 0.22}, 68},
    {0.9e-9, 0.18, 6, 9, 0.75, {23, 0.19}, 110},
    {1e-10, 0.15, 6, 10, 0.68, {26, 0.16}, 160},
}};

constexpr double smallest_scale = 1e-24;
constexpr double largest_scale = 1e30;

/// The medium at its densest.
Medium::Local densest(const Medium& medium) {
  const Profile& profile = medium.profile;
  double weight =
      std::max(profile.weight(std::nextafter(profile.start(), 1.0)), profile.weight(profile.end()));
  for (const auto& change : profile.breaks()) {
    weight = std::max({weight, change.before, change.after});
  }
  return medium.with_weight(weight);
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

/// How densely the steps must lie in ln(s).
class StepDensity {
public:
  StepDensity(const Medium& medium, const Resolution& resolution, const Readout& readout)
      : medium_(medium), resolution_(resolution), readout_(readout) {
    const double end = medium.profile.end();
    const double first = std::max(medium.profile.start(), 1e-2 * medium.profile.first_change());
    for (double s = end; s > first; s /= 1.5) {
      if (const double here = importance(s); here > peak_) {
        peak_ = here;
        peak_time_ = s;
      }
    }
    if (peak_ == 0) {
      peak_time_ = end;
      peak_ = std::max(importance(end), 1e-300);
    }
  }

  double operator()(double s) const {
    const double stages = to_real(resolution_.stages);
    const bool is_read = readout_.earliest_time > 0 && s >= readout_.earliest_time / 1.5;
    // Early times weigh little in the result, so their steps may be longer.
    double share = std::min(importance(s) / peak_, 1.0);
    if (readout_.earliest_time > 0) {
      share = std::max(share, std::min(s / readout_.earliest_time, 1.0));
    }
    const double relevance = std::pow(share, 1 / (stages + 1));
    double density = std::max(s >= peak_time_ ? 1.0 : relevance, 0.4) / resolution_.step;
    if (medium_.profile.breaks().empty()) {
      density += 0.5 * relevance * decay_rate(s) / resolution_.step;
    } else if (readout_.largest_k >= 0 && s > medium_.profile.breaks().front().time) {
      density = std::max(density, resolution_.break_phase / stages);
    }
    const double mass_phase = std::min(medium_.mass2 * s, 4 * resolution_.break_phase);
    density += 2 * mass_phase / (stages * resolution_.step);
    // Between the ends of the steps the scheme has a lower order.
    return is_read ? 2 * density : density;
  }

private:
  double importance(double s) const {
    const auto local = medium_.at(s);
    return s * local.strength * local.screening2;
  }

  /// |d ln w / d ln s|
  double decay_rate(double s) const {
    const double ratio = medium_.profile.weight(0.99 * s) / medium_.profile.weight(s);
    return std::isfinite(ratio) && ratio > 0 ? 100 * std::abs(std::log(ratio)) : 0;
  }

  const Medium& medium_;
  const Resolution& resolution_;
  const Readout& readout_;
  double peak_ = 0;
  double peak_time_ = 0;
};

/// Appends the steps up to `end`, each with an equal share of the density.
void append_steps(std::vector<double>& times, double end, const StepDensity& density) {
  const double begin = times.back();
  const double range = std::log(end / begin);
  const size_t cells = count_up(2 * range);
  std::vector<double> cumulative{0};
  for (size_t cell = 0; cell < cells; ++cell) {
    const double middle = begin * std::exp(range * (to_real(cell) + 0.5) / to_real(cells));
    cumulative.push_back(cumulative.back() + density(middle) * range / to_real(cells));
  }
  const size_t steps = count_up(cumulative.back());
  for (size_t step = 1, cell = 0; step < steps; ++step) {
    const double target = cumulative.back() * to_real(step) / to_real(steps);
    while (cumulative[cell + 1] < target) {
      ++cell;
    }
    const double inside = (target - cumulative[cell]) / (cumulative[cell + 1] - cumulative[cell]);
    times.push_back(begin * std::exp(range * (to_real(cell) + inside) / to_real(cells)));
  }
  times.push_back(end);
}

/// A jump starts a transient at every scale: the step after it is split geometrically.
void refine_after_jump(std::vector<double>& times, size_t jump, const Resolution& resolution) {
  for (size_t split = 1; split < 2 * resolution.stages; ++split) {
    const double inner = std::lerp(times[jump], times[jump + 1], 0.45);
    if (inner > times[jump]) {
      times.insert(times.begin() + static_cast<long>(jump) + 1, inner);
    }
  }
}

std::vector<double> step_times(const Medium& medium, const Resolution& resolution,
                               const StepDensity& density, double first) {
  const auto& breaks = medium.profile.breaks();
  std::vector<double> times{first};
  for (size_t i = 0; i <= breaks.size(); ++i) {
    const double end = i < breaks.size() ? breaks[i].time : medium.profile.end();
    const size_t begin = times.size() - 1;
    if (end > times.back()) {
      append_steps(times, end, density);
      if (i > 0 && breaks[i - 1].before != breaks[i - 1].after) {
        refine_after_jump(times, begin, resolution);
      }
    }
  }
  const double shortest = medium.screening_power > 0 ? std::pow(resolution.accuracy, 0.75) : 0.01;
  return medium.profile.graded(times, shortest * medium.profile.end());
}

/// A step of n stages has an error of (c length/n)^(2n - 1), and one of full length has the
/// level's.
std::vector<size_t> step_stages(const Medium& medium, const Resolution& resolution,
                                const StepDensity& density, const std::vector<double>& times) {
  std::vector<size_t> stages(times.size() - 1, resolution.stages);
  const auto order = [](size_t n) { return 2 * to_real(n) - 1; };
  const double full =
      std::pow(resolution.accuracy, 1 / order(resolution.stages)) * to_real(resolution.stages);
  const auto& breaks = medium.profile.breaks();
  auto next_break = breaks.begin();
  double last_jump = -1e100;
  for (size_t step = 0; step < stages.size() && !breaks.empty(); ++step) {
    const double from = times[step];
    const double to = times[step + 1];
    for (; next_break != breaks.end() && next_break->time <= from; ++next_break) {
      last_jump = next_break->before != next_break->after ? next_break->time : last_jump;
    }
    // The change of the weight, and of the time since a jump, count as length too.
    const double change =
        medium.profile.weight(to) / medium.profile.weight(std::nextafter(from, to));
    const double length = std::log(to / from) * density(to) + 2 * std::abs(std::log(change)) +
                          2 * std::log((to - last_jump) / (from - last_jump));
    for (size_t& n = stages[step];
         n > 2 && n + 3 > resolution.stages &&
         std::pow(full * length / to_real(n - 1), order(n - 1)) < resolution.accuracy / 10;) {
      --n;
    }
  }
  return stages;
}

NodeDensity node_density(const Medium& medium, const Resolution& resolution,
                         const Readout& readout) {
  NodeDensity density{1 / resolution.spacing};
  if (const auto& breaks = medium.profile.breaks(); !breaks.empty() && readout.largest_k >= 0) {
    // A break at time s leaves a wave exp(i xi/4s) in g and d, which only the transforms read.
    density.extra = resolution.break_phase;
    density.extra_from = std::log(breaks.front().time * resolution.break_phase);
    density.extra_to = std::log(16 * medium.profile.end() * resolution.break_phase);
  }
  return density;
}

} // namespace

std::span<const Resolution> resolutions() { return ladder; }

const ChirpRules& chirp_rules(const Resolution& resolution, const Medium& medium) {
  const auto& breaks = medium.profile.breaks();
  double flat_phase = 0;
  double wave_number = 0;
  if (!breaks.empty()) {
    flat_phase = 2 * resolution.break_phase;
    // The grid carries the wave exp(i r^2/4s) of a break to a few times the phase that it resolves.
    // Very early breaks weigh too little to count. Rounding lets media share their rules.
    const double earliest = std::max(breaks.front().time / medium.profile.end(), 4e-3);
    wave_number = std::exp2(std::ceil(std::log2(3 * resolution.break_phase / earliest)) / 2);
  }
  // There are a few dozen such rules. Each is made once, for all threads, and never changes.
  static std::map<std::array<double, 4>, const ChirpRules> made;
  static std::mutex making;
  const std::lock_guard lock(making);
  const std::array key{resolution.rules.depth, resolution.rules.log_spacing, flat_phase,
                       wave_number};
  return made.try_emplace(key, resolution.rules, flat_phase, wave_number).first->second;
}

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

  // Up to the first time, the gluon has hardly felt the medium.
  const double root = std::sqrt(resolution.accuracy);
  const double first_time =
      profile.start() > 0 ? profile.start() : shrink_until(root * first_scale, [&](double s) {
        return s * (potential(4 * s) + mass2) <= resolution.accuracy;
      });

  const ChirpRules& rules = chirp_rules(resolution, medium);
  double xi_min = std::min(smallest_xi * root / 8, 4 * first_time);
  double xi_max = end * rules.total_reach();
  if (readout.largest_k >= 0) {
    xi_min = std::min(xi_min, 3 * root / square(readout.largest_k));
    xi_max = end * rules.reach(readout.largest_k * std::sqrt(end));
  }
  if (!(xi_min > square(smallest_scale) && xi_max < largest_scale)) {
    throw OutOfReach("the momentum is too far from the gluon's formation scale");
  }
  const StepDensity density(medium, resolution, readout);
  const std::vector<double> times = step_times(medium, resolution, density, first_time);
  return {LogGrid(xi_min, xi_max, node_density(medium, resolution, readout), resolution.half_width),
          times, step_stages(medium, resolution, density, times), smallest_xi};
}

} // namespace gluonscan
