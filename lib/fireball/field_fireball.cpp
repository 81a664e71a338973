#include "fireball/field_fireball.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// The interval of an axis that holds a value, and how far into it that lies.
struct Bracket {
  size_t index;
  double share;

  Bracket(std::span<const double> nodes, double value) {
    // Most axes are even, and then the first guess is right.
    const auto last = static_cast<double>(std::ssize(nodes) - 2);
    const double guess = (value - nodes.front()) / (nodes.back() - nodes.front()) * (last + 1);
    index = static_cast<size_t>(static_cast<long>(std::clamp(guess, 0.0, last)));
    share = (value - nodes[index]) / (nodes[index + 1] - nodes[index]);
    if (std::abs(share - 0.5) > 0.5 + 1e-9) {
      const auto above = std::upper_bound(nodes.begin() + 1, nodes.end() - 1, value);
      index = static_cast<size_t>(above - nodes.begin()) - 1;
      share = (value - nodes[index]) / (*above - nodes[index]);
    }
    share = std::clamp(share, 0.0, 1.0);
  }
};

double in_plane(const FieldGrid& grid, std::span<const float> values, size_t time, const Bracket& x,
                const Bracket& y) {
  const auto column = [&](size_t ix) {
    const float* low = &values[grid.index(time, ix, y.index)];
    return (1 - y.share) * low[0] + y.share * low[1];
  };
  return (1 - x.share) * column(x.index) + x.share * column(x.index + 1);
}

/// Linear in t, x and y.
class Interpolation {
public:
  Interpolation(const FieldGrid& grid, double t, Place place)
      : grid_(grid), time_(grid.times(), t), x_(grid.xs(), place.x), y_(grid.ys(), place.y) {}

  double operator()(std::span<const float> values) const {
    return (1 - time_.share) * in_plane(grid_, values, time_.index, x_, y_) +
           time_.share * in_plane(grid_, values, time_.index + 1, x_, y_);
  }

private:
  const FieldGrid& grid_;
  Bracket time_;
  Bracket x_;
  Bracket y_;
};

bool covers(const FieldGrid& grid, Place place) {
  return place.x >= grid.xs().front() && place.x <= grid.xs().back() &&
         place.y >= grid.ys().front() && place.y <= grid.ys().back();
}

/// Narrows the times to those at which origin + t speed lies on the axis.
void clip_to_axis(std::span<const double> nodes, double origin, double speed, double& from,
                  double& to) {
  if (speed != 0) {
    const double first = (nodes.front() - origin) / speed;
    const double last = (nodes.back() - origin) / speed;
    from = std::max(from, std::min(first, last));
    to = std::min(to, std::max(first, last));
  } else if (origin < nodes.front() || origin > nodes.back()) {
    to = from;
  }
}

/// Merges in the times, between the first two, at which origin + t speed passes a node.
void add_crossings(std::span<const double> nodes, double origin, double speed,
                   std::vector<double>& times) {
  const double from = times.front();
  const double to = times.back();
  const auto [low, high] = std::minmax({origin + from * speed, origin + to * speed});
  const auto known = std::ssize(times);
  for (auto node = std::upper_bound(nodes.begin(), nodes.end(), low);
       node != nodes.end() && *node < high; ++node) {
    times.push_back(std::clamp((*node - origin) / speed, from, to));
  }
  if (speed < 0) {
    std::reverse(times.begin() + known, times.end());
  }
  std::inplace_merge(times.begin(), times.begin() + known, times.end());
}

} // namespace

double at_first_time(const FieldGrid& grid, Place place) {
  return covers(grid, place)
             ? in_plane(grid, grid.temperatures(), 0, {grid.xs(), place.x}, {grid.ys(), place.y})
             : 0;
}

Fireball::Mesh mesh_of(const FieldGrid& grid) {
  return {{grid.xs().begin(), grid.xs().end()}, {grid.ys().begin(), grid.ys().end()}};
}

FieldFireball::FieldFireball(FieldGrid history, std::optional<double> reference)
    : history_(std::move(history)) {
  find_peaks();
  reference_ = reference.value_or(hottest_.temperature);
}

void FieldFireball::find_peaks() {
  const auto xs = history_.xs();
  const auto ys = history_.ys();
  const float* temperature = history_.temperatures().data();
  for (const double time : history_.times()) {
    double& peak = peaks_.emplace_back(0);
    for (size_t ix = 0; ix < xs.size(); ++ix) {
      for (size_t iy = 0; iy < ys.size(); ++iy, ++temperature) {
        const Node node{*temperature, time, {xs[ix], ys[iy]}};
        const bool on_edge = ix == 0 || iy == 0 || ix + 1 == xs.size() || iy + 1 == ys.size();
        peak = std::max(peak, node.temperature);
        if (node.temperature > hottest_.temperature) {
          hottest_ = node;
        }
        if (on_edge && node.temperature > hottest_on_edge_.temperature) {
          hottest_on_edge_ = node;
        }
      }
    }
  }
}

double FieldFireball::temperature(double t, Place place) const {
  return Interpolation(history_, t, place)(history_.temperatures()) / reference_;
}

Place FieldFireball::flow(double t, Place place) const {
  if (history_.flow_x().empty()) {
    return {0, 0};
  }
  const Interpolation between(history_, t, place);
  return {between(history_.flow_x()), between(history_.flow_y())};
}

std::vector<double> FieldFireball::times_along(const Ray& ray, double start, double coldest) const {
  size_t last = peaks_.size() - 1;
  while (last > 0 && std::max(peaks_[last], peaks_[last - 1]) < coldest * reference_) {
    --last;
  }
  double end = history_.times()[last];
  clip_to_axis(history_.xs(), ray.origin.x, ray.direction.x, start, end);
  clip_to_axis(history_.ys(), ray.origin.y, ray.direction.y, start, end);
  if (!(start < end)) {
    return {};
  }
  std::vector<double> times{start, end};
  add_crossings(history_.times(), 0, 1, times);
  add_crossings(history_.xs(), ray.origin.x, ray.direction.x, times);
  add_crossings(history_.ys(), ray.origin.y, ray.direction.y, times);
  return times;
}

double FieldFireball::collisions(Place place) const {
  return std::pow(at_first_time(history_, place) / reference_, 6);
}

} // namespace gluonscan
