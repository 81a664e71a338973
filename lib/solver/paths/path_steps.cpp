#include "solver/paths/path_steps.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// However little an early time matters, its step is at most twice as long as a full one. A longer
/// one would span so many scales that its polynomial is no guide.
constexpr double least_early_relevance = 0.5;
/// The first step after a jump lasts this many formation times, times the accuracy to this power.
/// It may be that long because a Radau step gets the integral of a transient that it doesn't
/// resolve.
constexpr double first_step_after_jump = 2;
constexpr double first_step_power = 0.25;
/// A transient weighs as little as it lasts. So that step is at least this share of the time to the
/// next jump, times the root of the accuracy.
constexpr double least_transient = 0.3;
/// The time since the jump then grows by this factor a step. The transient decays exponentially.
constexpr double growth_after_jump = 4;
/// Over a reading, the optical depth may be this plus this many times the depth that is still
/// ahead. The reading then goes as a power of the depth, which a polynomial follows over such a
/// ratio.
constexpr double depth_per_reading = 1;
constexpr double depth_growth = 2;
/// That depth is for the largest dipole that counts: this many formation times, beyond which h has
/// died out or oscillates, or this many times 1/k^2, beyond which the kernel oscillates.
constexpr double size_in_formation_times = 4;
constexpr double size_in_probes = 10;
/// The formation time need only be known to this factor.
constexpr double about_once = 1.1;
/// Towards a weight of 0, a step is cut at this share of its length.
constexpr double share_towards_zero = 0.2;
/// A step shorter than this share of its time is not cut: its ends would round.
constexpr double shortest_step = 1e-9;

} // namespace

StepPlanner::StepPlanner(const Emission& emission, Order order, const Path& path,
                         const Resolution& resolution, double least_k)
    : emission_(emission), order_(order), path_(path), resolution_(resolution), least_k_(least_k),
      is_broadened_(order == Order::all && std::isfinite(least_k)) {}

/// The time t in which a dipole of size xi = t scatters once, or s if that is shorter.
double StepPlanner::formation_time(const Medium::Local& local, double s) const {
  const auto scatterings = [&](double t) {
    return t * std::abs(emission_.collision(local, t).value);
  };
  double t = s;
  double count = scatterings(t);
  // The count goes as t or as t^2, so this approaches the root from above.
  for (; count > about_once && t > shortest_step * s; count = scatterings(t)) {
    t /= std::sqrt(count);
  }
  return t;
}

/// In ln(s). Early times weigh little in the result, so their steps may be longer.
double StepPlanner::full_length(double s) const {
  const double share = std::min(1.0, s / path_.effective_length());
  const double relevance = std::pow(share, 1 / to_real(resolution_.stages + 1));
  return resolution_.path.step / std::max(relevance, least_early_relevance);
}

std::vector<PathStep> StepPlanner::steps(double first,
                                         const std::function<double(double)>& longest) const {
  const Profile& profile = emission_.profile();
  std::vector<double> edges{first};
  for (const Profile::Break& change : path_.breaks_in(first, profile.end())) {
    if (change.is_jump() || change.after.weight == 0) {
      edges.push_back(change.time);
    }
  }
  edges.push_back(profile.end());

  std::vector<PathStep> found;
  for (size_t i = 0; i + 1 < edges.size(); ++i) {
    const double jump = edges[i];
    const double end = edges[i + 1];
    // A jump starts a transient at every scale, which lasts for a formation time.
    double transient = infinity;
    const Profile::Value before = profile.at(jump);
    const Profile::Value after = profile.after(jump);
    if (before != after && order_ == Order::all) {
      const auto denser = emission_.medium.with(before.weight > after.weight ? before : after);
      transient =
          std::max(first_step_after_jump * std::pow(resolution_.accuracy, first_step_power) *
                       formation_time(denser, jump),
                   least_transient * std::sqrt(resolution_.accuracy) * (end - jump));
      transient = std::max(transient, shortest_step * end);
    }
    std::vector<double> times{jump};
    while (times.back() < end) {
      const double s = times.back();
      const double length = longest ? std::min(full_length(s), longest(s)) : full_length(s);
      times.push_back(std::min(s * std::exp(length),
                               jump + std::max(transient, growth_after_jump * (s - jump))));
    }
    // All the steps shrink alike, so that the last one ends in time.
    const double shrink = std::log(end / jump) / std::log(times.back() / jump);
    for (size_t j = 1; j < times.size(); ++j) {
      times[j] = j + 1 == times.size() ? end : jump * std::pow(times[j] / jump, shrink);
      if (times[j] > times[j - 1]) {
        append(found, times[j - 1], times[j]);
      }
    }
  }
  return found;
}

std::pair<double, double> StepPlanner::felt_dipole(const Path::Point& point, double s) const {
  const Medium::Local local{point.strength, std::exp(point.log_screening2)};
  const double size = std::min(size_in_formation_times * formation_time(local, s),
                               size_in_probes / square(least_k_));
  return {size, std::abs(emission_.collision(local, size).value)};
}

/// A projection's error is of second order in what it leaves out. The root of the share allows for
/// a rest that is not spread evenly.
bool StepPlanner::is_smooth(const PathStep& step) const {
  const double rest2 = square(step.roughness.rest[step.stages]);
  if (rest2 <= resolution_.accuracy) {
    return true;
  }
  double share = step.roughness.share;
  if (is_broadened_) { // The gluons of earlier times may all be broadened past a small momentum.
    const Path::Point densest = std::ranges::max(step.points, {}, &Path::Point::qhat);
    const double one_scattering = densest.qhat / felt_dipole(densest, step.to).second;
    share = std::max(share, step.roughness.qhat /
                                (step.roughness.qhat + path_.qhat_after(step.to) + one_scattering));
  }
  return std::sqrt(share) * rest2 <= resolution_.accuracy;
}

/// At the kink that spoils a polynomial most, or else towards the lesser weight.
double StepPlanner::cut(double from, double to) const {
  const auto rows = path_.breaks_in(from, to);
  if (rows.empty()) {
    const double first = emission_.profile().after(from).weight;
    const double last = emission_.profile().weight(to);
    const double share = first < share_towards_zero * last   ? share_towards_zero
                         : last < share_towards_zero * first ? 1 - share_towards_zero
                                                             : 0.5;
    return std::lerp(from, to, share);
  }
  const auto harm = [&](const Profile::Break& row) {
    const double bend = std::abs(row.slope_change.weight) * row.after.flow +
                        std::abs(row.slope_change.flow) * row.after.weight;
    return bend * square((row.time - from) * (to - row.time));
  };
  return std::ranges::max(rows, {}, harm).time;
}

void StepPlanner::append(std::vector<PathStep>& steps, double from, double to,
                         double longest) const {
  const size_t terms = reading_points(resolution_);
  PathStep step{from, to, resolution_.stages, path_.points(from, to, terms), {}};
  step.roughness = path_.roughness(step.points, from, to, terms);
  const bool is_too_long = (to - from > longest || resolution_.path.steps_end_on_rows) &&
                           !path_.breaks_in(from, to).empty();
  if ((is_too_long || !is_smooth(step)) && to - from > shortest_step * to) {
    const double middle = cut(from, to);
    append(steps, from, middle, longest);
    append(steps, middle, to, longest);
    return;
  }
  steps.push_back(std::move(step));
}

std::vector<std::vector<double>>
StepPlanner::reading_cuts(const std::vector<PathStep>& steps) const {
  std::vector<std::vector<double>> cuts(steps.size());
  if (!is_broadened_) {
    return cuts;
  }
  // The optical depth that is still ahead, for the largest dipole that the reading feels.
  double size = 0;
  double ahead = 0;
  for (size_t i = steps.size(); i-- > 0;) {
    const PathStep& step = steps[i];
    if (step.points.empty()) {
      continue;
    }
    const auto [own, rate] =
        felt_dipole(std::ranges::max(step.points, {}, &Path::Point::qhat), step.to);
    ahead *= size > own ? own / size : 1;
    size = own;
    for (double s = step.to;;) {
      const double allowed = depth_per_reading + depth_growth * ahead;
      const double left = rate * (s - step.from);
      if (!(left > allowed)) {
        ahead += left;
        break;
      }
      const double depth = std::max(std::min(allowed, left / 2), rate * shortest_step * s);
      s -= depth / rate;
      if (s <= step.from) {
        break;
      }
      ahead += depth;
      cuts[i].insert(cuts[i].begin(), s);
    }
  }
  return cuts;
}

} // namespace gluonscan
