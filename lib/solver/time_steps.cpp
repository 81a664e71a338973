#include "solver/time_steps.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// Keeps a division by a vanishing medium finite.
constexpr double least_importance = 1e-300;
/// The time that matters most is sought from this share of the profile's first change, before which
/// the importance only rises, and in strides of this factor, over which it changes little.
constexpr double first_sought_time = 1e-2;
constexpr double search_stride = 1.5;
/// However little a time matters, its steps keep this share of the full density: a longer step
/// would span so many scales that its polynomial is no guide.
constexpr double least_relevance = 0.4;
/// A weight that falls as s^-p adds this many full densities for each unit of p.
constexpr double density_per_decay = 0.5;
/// The decay is measured over this share of the time.
constexpr double decay_interval = 0.01;
/// A mass turns the phase of h by m^2 s. A full step gets half a radian a stage.
constexpr double stages_per_mass_radian = 2;
/// The final state keeps each step's error in that phase as a wave. With longer steps than this,
/// more stages gain so little that two levels may share their error.
constexpr double mass_radians_for_the_final_state = 1;
/// Between the ends of its steps the scheme has a lower order, so steps that are read there are
/// this much denser. They start this factor before the earliest reading, to hold it inside a dense
/// step.
constexpr double density_when_read = 2;
constexpr double lead_before_reading = 1.5;
/// The density is smooth, and is summed in this many cells an e-fold of time.
constexpr double cells_per_e_fold = 2;
/// After a jump each step ends this share of the way to the next, which is about a full step in the
/// logarithm of the time since the jump. Two such steps a stage reach the level's accuracy.
constexpr double ratio_after_jump = 0.45;
constexpr size_t splits_per_stage = 2;
/// With thermal screening v goes as w^(1/3), so an unresolved end of length l at w = 0 weighs
/// l^(4/3). The shortest step is therefore the accuracy to this power.
constexpr double shortest_step_power = 0.75;
/// With fixed screening v is linear in w, and this share of the medium's length is short enough.
constexpr double shortest_linear_step = 0.01;
/// A short step drops at most this many stages, and keeps the fewest that are of third order.
constexpr size_t most_dropped_stages = 3;
constexpr size_t fewest_stages = 2;
/// Short steps are many, so each may use only this fraction of the level's error.
constexpr double short_steps_per_error = 10;
/// An e-fold of the weight, or of the time since a jump, counts as this many full steps.
constexpr double steps_per_e_fold = 2;
/// Stands for the time of a jump that never was.
constexpr double long_ago = -1e100;

/// How densely the steps must lie in ln(s).
class StepDensity {
public:
  StepDensity(const Emission& emission, const Resolution& resolution, const Readout& readout)
      : emission_(emission), resolution_(resolution), readout_(readout) {
    const double end = emission.profile().end();
    const double first =
        std::max(emission.profile().start(), first_sought_time * emission.profile().first_change());
    for (double s = end; s > first; s /= search_stride) {
      if (const double here = importance(s); here > peak_) {
        peak_ = here;
        peak_time_ = s;
      }
    }
    if (peak_ == 0) {
      peak_time_ = end;
      peak_ = std::max(importance(end), least_importance);
    }
  }

  double operator()(double s) const {
    const double stages = to_real(resolution_.stages);
    const bool is_read =
        readout_.earliest_time > 0 && s >= readout_.earliest_time / lead_before_reading;
    // Early times weigh little in the result, so their steps may be longer. Within a step the error
    // goes as its length to the power stages + 1.
    double share = std::min(importance(s) / peak_, 1.0);
    if (readout_.earliest_time > 0) {
      share = std::max(share, std::min(s / readout_.earliest_time, 1.0));
    }
    if (emission_.emitter.fixed_mass2 > 0) { // It acts where there is no medium too.
      share = std::max(share, std::min(s / peak_time_, 1.0));
    }
    const double relevance = std::pow(share, 1 / (stages + 1));
    double density =
        std::max(s >= peak_time_ ? 1.0 : relevance, least_relevance) / resolution_.step;
    if (emission_.profile().breaks().empty()) {
      density += density_per_decay * relevance * decay_rate(s) / resolution_.step;
    } else if (readout_.largest_k >= 0 && s > emission_.profile().breaks().front().time) {
      density = std::max(density, resolution_.break_phase / stages); // A radian a stage.
    }
    density += mass_phase(s) / (readout_.largest_k >= 0
                                    ? mass_radians_for_the_final_state
                                    : stages * resolution_.step / stages_per_mass_radian);
    return is_read ? density_when_read * density : density;
  }

private:
  /// The radians of the mass's oscillation that are followed in an e-fold of time. With a fixed
  /// mass the error counts what isn't followed, so the steps may grow again.
  double mass_phase(double s) const {
    const double phase =
        (std::max(emission_.emitter.thermal_mass2, 0.0) + emission_.emitter.fixed_mass2) * s;
    const double followed = std::max(usual_mass_phase(resolution_), readout_.mass_phase);
    return std::min(phase, emission_.emitter.fixed_mass2 > 0 ? square(followed) / phase : followed);
  }

  /// The share of an e-fold of time in the broadening.
  double importance(double s) const {
    const auto local = emission_.medium.at(s);
    return s * local.strength * local.screening2;
  }

  /// |d ln w / d ln s|
  double decay_rate(double s) const {
    const Profile& profile = emission_.profile();
    const double ratio = profile.weight((1 - decay_interval) * s) / profile.weight(s);
    return std::isfinite(ratio) && ratio > 0 ? (1 / decay_interval) * std::abs(std::log(ratio)) : 0;
  }

  const Emission& emission_;
  const Resolution& resolution_;
  const Readout& readout_;
  double peak_ = 0;
  double peak_time_ = 0;
};

/// Appends the steps up to `end`, each with an equal share of the density.
void append_steps(std::vector<double>& times, double end, const StepDensity& density) {
  const double begin = times.back();
  const double range = std::log(end / begin);
  const size_t cells = count_up(cells_per_e_fold * range);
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
  for (size_t split = 1; split < splits_per_stage * resolution.stages; ++split) {
    const double inner = std::lerp(times[jump], times[jump + 1], ratio_after_jump);
    if (inner > times[jump]) {
      times.insert(times.begin() + static_cast<long>(jump) + 1, inner);
    }
  }
}

std::vector<double> step_times(const Emission& emission, const Resolution& resolution,
                               const StepDensity& density, double first) {
  const auto& breaks = emission.profile().breaks();
  std::vector<double> times{first};
  for (size_t i = 0; i <= breaks.size(); ++i) {
    const double end = i < breaks.size() ? breaks[i].time : emission.profile().end();
    const size_t begin = times.size() - 1;
    if (end > times.back()) {
      append_steps(times, end, density);
      if (i > 0 && breaks[i - 1].is_jump()) {
        refine_after_jump(times, begin, resolution);
      }
    }
  }
  const double shortest = !emission.medium.scaling.has_fixed_screening()
                              ? std::pow(resolution.accuracy, shortest_step_power)
                              : shortest_linear_step;
  return emission.profile().graded(times, shortest * emission.profile().end());
}

/// A step of n stages has an error of (c length/n)^(2n - 1), and one of full length has the
/// level's.
std::vector<size_t> step_stages(const Emission& emission, const Resolution& resolution,
                                const StepDensity& density, const std::vector<double>& times) {
  std::vector<size_t> stages(times.size() - 1, resolution.stages);
  const auto order = [](size_t n) { return 2 * to_real(n) - 1; };
  const double full =
      std::pow(resolution.accuracy, 1 / order(resolution.stages)) * to_real(resolution.stages);
  const auto& breaks = emission.profile().breaks();
  auto next_break = breaks.begin();
  double last_jump = long_ago;
  for (size_t step = 0; step < stages.size() && !breaks.empty(); ++step) {
    const double from = times[step];
    const double to = times[step + 1];
    for (; next_break != breaks.end() && next_break->time <= from; ++next_break) {
      last_jump = next_break->is_jump() ? next_break->time : last_jump;
    }
    const Profile::Value first = emission.profile().at(std::nextafter(from, to));
    const Profile::Value last = emission.profile().at(to);
    const double e_folds =
        std::abs(std::log(last.weight / first.weight)) + std::abs(std::log(last.flow / first.flow));
    const double length = std::log(to / from) * density(to) + steps_per_e_fold * e_folds +
                          steps_per_e_fold * std::log((to - last_jump) / (from - last_jump));
    for (size_t& n = stages[step]; n > fewest_stages &&
                                   n + most_dropped_stages > resolution.stages &&
                                   std::pow(full * length / to_real(n - 1), order(n - 1)) <
                                       resolution.accuracy / short_steps_per_error;) {
      --n;
    }
  }
  return stages;
}

} // namespace

TimeSteps time_steps(const Emission& emission, const Resolution& resolution, const Readout& readout,
                     double first) {
  const StepDensity density(emission, resolution, readout);
  std::vector<double> times = step_times(emission, resolution, density, first);
  std::vector<size_t> stages = step_stages(emission, resolution, density, times);
  return {std::move(times), std::move(stages)};
}

} // namespace gluonscan
