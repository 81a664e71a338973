#include "fireball/field_fireball.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// The interval of an axis that holds a value, and how far into it that lies.
struct Bracket {
  size_t index;
  double share;

  /// For an axis that is mostly even, so that the first guess is mostly right.
  static Bracket guessed(std::span<const double> nodes, double value) {
    const auto last = static_cast<double>(std::ssize(nodes) - 2);
    const double guess = (value - nodes.front()) / (nodes.back() - nodes.front()) * (last + 1);
    const auto index = static_cast<size_t>(static_cast<long>(std::clamp(guess, 0.0, last)));
    const double share = (value - nodes[index]) / (nodes[index + 1] - nodes[index]);
    // A ray is read where it crosses the nodes, so rounding often puts it just outside.
    return std::abs(share - 0.5) <= 0.5 + 1e-9 ? Bracket{index, std::clamp(share, 0.0, 1.0)}
                                               : searched(nodes, value);
  }

  /// By a bisection without branches, which a processor would mispredict.
  static Bracket searched(std::span<const double> nodes, double value) {
    size_t index = 0;
    for (size_t count = nodes.size() - 1; count > 1; count -= count / 2) {
      index += nodes[index + count / 2] <= value ? count / 2 : 0;
    }
    return {index,
            std::clamp((value - nodes[index]) / (nodes[index + 1] - nodes[index]), 0.0, 1.0)};
  }
};

/// Linear in x and y.
class InPlane {
public:
  InPlane(const FieldGrid& grid, Place place) : stride_(grid.ys().size()) {
    const Bracket x = Bracket::guessed(grid.xs(), place.x);
    const Bracket y = Bracket::guessed(grid.ys(), place.y);
    corner_ = grid.index(0, x.index, y.index);
    weights_ = {(1 - x.share) * (1 - y.share), (1 - x.share) * y.share, x.share * (1 - y.share),
                x.share * y.share};
  }

  double operator()(const float* frame) const {
    const float* low = frame + corner_;
    return (weights_[0] * low[0] + weights_[1] * low[1]) +
           (weights_[2] * low[stride_] + weights_[3] * low[stride_ + 1]);
  }

private:
  size_t stride_;
  size_t corner_;
  std::array<double, 4> weights_;
};

/// Linear in t, x and y.
class Interpolation {
public:
  Interpolation(const FieldGrid& grid, double t, Place place)
      : frame_size_(grid.index(1, 0, 0)), time_(Bracket::searched(grid.times(), t)),
        in_plane_(grid, place) {}

  double operator()(std::span<const float> values) const {
    const float* frame = &values[time_.index * frame_size_];
    return (1 - time_.share) * in_plane_(frame) + time_.share * in_plane_(frame + frame_size_);
  }

private:
  size_t frame_size_;
  Bracket time_;
  InPlane in_plane_;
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
  return covers(grid, place) ? InPlane(grid, place)(grid.temperatures().data()) : 0;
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

[[gnu::flatten]] double FieldFireball::temperature(double t, Place place) const {
  return Interpolation(history_, t, place)(history_.temperatures()) / reference_;
}

[[gnu::flatten]] Fireball::Local FieldFireball::with_flow(double t, Place place) const {
  const Interpolation between(history_, t, place);
  const double temperature = between(history_.temperatures()) / reference_;
  if (history_.flow_x().empty()) {
    return {temperature, {0, 0}};
  }
  return {temperature, {between(history_.flow_x()), between(history_.flow_y())}};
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
