#include "fireball/event.hpp"

#include "numerics/sobol.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// Rows closer than this, in fm, are one: a ray may pass through a node of the grid.
constexpr double same_time = 1e-7;
/// Rows are not split below this distance in fm.
constexpr double closest_rows = 1e-4;
/// A history may drop to 0 within one cell, which bends a path just where it crosses T_end, or
/// makes it dip below. So even a rough trace has `delicate_accuracy` where the temperature changes
/// by the first share between two rows, and within the second factor of T_end.
constexpr double steep_change = 0.06;
constexpr double near_the_end = 1.12;
constexpr double delicate_accuracy = 2e-3;
/// Below this share of the reference temperature the medium fades away, and its shape no longer
/// matters.
constexpr double faded = 0.1;

} // namespace

Event::Flight Event::flight(std::uint64_t series, std::uint32_t index) const {
  const auto cube = sobol_point(seed_ + series, index);
  const auto [place, weight] = collisions_(cube[0], cube[1]);
  const double azimuth = 2 * pi * cube[2];
  return {{place, {std::cos(azimuth), std::sin(azimuth)}},
          weight,
          hashed_share(hashed(~(seed_ + series)) + index)};
}

Event::Row Event::row_at(const Ray& ray, double t) const {
  const double since_first = std::max(t, fireball_->first_time());
  if (!rules_.has_flow) {
    return {t, fireball_->temperature(since_first, ray.at(t)), 1};
  }
  const auto [temperature, u] = fireball_->with_flow(since_first, ray.at(t));
  return {t, temperature,
          std::sqrt(1 + u.x * u.x + u.y * u.y) - (u.x * ray.direction.x + u.y * ray.direction.y)};
}

/// Halves the interval from the last row until its middle is on the line.
void Event::append_rows(const Ray& ray, const Row& to, double accuracy,
                        std::vector<Row>& rows) const {
  const Row from = rows.back();
  const auto [cooler, hotter] = std::minmax(from.temperature, to.temperature);
  if (hotter - cooler > steep_change * hotter || cooler < near_the_end * rules_.coldest) {
    accuracy = std::min(accuracy, delicate_accuracy);
  }
  const bool may_be_hot =
      hotter * (accuracy < delicate_accuracy ? 2 : near_the_end) >= rules_.coldest;
  if (std::isfinite(accuracy) && may_be_hot && to.time - from.time > closest_rows) {
    const Row middle = row_at(ray, (from.time + to.time) / 2);
    const double hottest = std::max({from.temperature, middle.temperature, to.temperature});
    const double bend = middle.temperature - (from.temperature + to.temperature) / 2;
    const double flow_bend = middle.flow - (from.flow + to.flow) / 2;
    const double scale = std::max(hottest, faded);
    if (hottest + std::abs(bend) >= rules_.coldest &&
        (std::abs(bend) > accuracy * scale || std::abs(flow_bend) > 3 * accuracy * middle.flow)) {
      append_rows(ray, middle, accuracy, rows);
      append_rows(ray, to, accuracy, rows);
      return;
    }
  }
  rows.push_back(to);
}

Trace Event::trace(const Ray& flight, double accuracy) const {
  const double birth = rules_.early == Early::delayed ? fireball_->first_time() : 0;
  const Ray ray{flight.at(-birth), flight.direction};
  const double start = rules_.early == Early::constant ? 0 : fireball_->first_time();
  const std::vector<double> times = fireball_->times_along(ray, start, rules_.coldest);
  // In a loop of their own, the readings of the medium overlap in the processor.
  std::vector<Row> nodes(times.size());
  std::ranges::transform(times, nodes.begin(), [&](double t) { return row_at(ray, t); });
  std::vector<Row> rows;
  rows.reserve(2 * nodes.size());
  for (const Row& node : nodes) {
    if (rows.empty()) {
      rows.push_back(node);
    } else if (node.time - rows.back().time > same_time) {
      append_rows(ray, node, accuracy, rows);
    }
  }

  // Only the hot stretches are kept, each between two jumps at T_end.
  Trace trace;
  trace.rows.reserve(rows.size() + 2);
  const auto add = [&](double time, double temperature, double flow) {
    trace.rows.push_back({time - birth, temperature * rules_.reference, flow});
  };
  const auto is_hot = [&](const Row& row) {
    return row.temperature >= rules_.coldest && row.temperature > 0;
  };
  for (size_t i = 0; i < rows.size(); ++i) {
    if (i > 0 && is_hot(rows[i]) != is_hot(rows[i - 1])) {
      const Row& before = rows[i - 1];
      const double share =
          (rules_.coldest - before.temperature) / (rows[i].temperature - before.temperature);
      const double time = std::lerp(before.time, rows[i].time, share);
      const double flow = std::lerp(before.flow, rows[i].flow, share);
      add(time, is_hot(before) ? rules_.coldest : 0, flow);
      add(time, is_hot(before) ? 0 : rules_.coldest, flow);
    }
    if (is_hot(rows[i])) {
      add(rows[i].time, rows[i].temperature, rows[i].flow);
    }
  }
  return trace.is_empty() || trace.length() - trace.rows.front().time < same_time ? Trace() : trace;
}

} // namespace gluonscan
