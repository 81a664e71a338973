#include "solver/massive/momentum_reader.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// A panel has this many Gauss points more than a step has stages. It spans a radian for each, and
/// at most this ratio of t + m^2, and is then more accurate than the level.
constexpr size_t more_points_than_stages = 3;
constexpr double widest_panel = 4;
/// The wave's derivatives come from this many points on each side, at this share of t apart.
constexpr int wave_neighbours = 3;
constexpr double wave_spacing = 0.04;
/// The filter lets the wave of a break live to this many times the phase that the grid resolves.
constexpr double life_of_a_break = 3;

} // namespace

MomentumReader::MomentumReader(const Medium& medium, const Resolution& resolution,
                               const Discretisation& discretisation, const MassiveState& state)
    : mass2_(medium.fixed_mass2), time_(medium.profile.end()),
      smallest_xi_(discretisation.smallest_xi),
      rule_(gauss_legendre(resolution.stages + more_points_than_stages)),
      break_phase_(life_of_a_break * resolution.break_phase),
      transform_(chirp_rules(resolution, medium), discretisation.grid, state.y, time_, smallest_xi_,
                 ChirpTransform::Tail::steep),
      at_origin_(mass2_ * ChirpTransform(chirp_rules(resolution, medium), discretisation.grid,
                                         state.n, time_, smallest_xi_, ChirpTransform::Tail::steep)
                              .total()),
      first_apart_(square(transform_.split()) / (1 - (wave_neighbours + 1) * wave_spacing)) {
  if (!medium.profile.breaks().empty()) {
    last_break_wave_ = break_phase_ / medium.profile.breaks().front().time;
  }
}

/// At small k^2 + m^2 the transform of Y is small, but its error isn't. N gives the value at k = 0
/// without that loss, so this share of the difference between the two is added.
double MomentumReader::share_of_the_origin(double t) const {
  return std::exp(-(t + mass2_) * smallest_xi_);
}

Complex MomentumReader::transverse(double k) {
  const double t = k * k;
  if (k >= transform_.split()) {
    return smooth_part(t) + transform_.wave_part(k) / (2 * (t + mass2_));
  }
  // This is total - disc + share (at_origin - total), in an order that loses no digits.
  const double rest = -std::expm1(-(t + mass2_) * smallest_xi_);
  return (share_of_the_origin(t) * at_origin_ + rest * transform_.total() - transform_.disc(k)) /
         (2 * (t + mass2_));
}

Complex MomentumReader::smooth_part(double t) {
  return (transform_.smooth_part(std::sqrt(t)) +
          share_of_the_origin(t) * (at_origin_ - transform_.total())) /
         (2 * (t + mass2_));
}

/// By parts: that of W exp(-i t time) is the sum of (i/time) (-i/time)^n W^(n) exp(-i t time). Past
/// the split, each term is a hundred times smaller than the last.
Complex MomentumReader::wave_antiderivative(double t) const {
  std::vector<double> phases;
  std::vector<Complex> values;
  for (int i = -wave_neighbours; i <= wave_neighbours; ++i) {
    const double there = t * (1 + i * wave_spacing);
    phases.push_back((there - t) * time_);
    values.push_back(transform_.wave_part(std::sqrt(there)) * std::polar(1.0, phases.back()) /
                     (2 * (there + mass2_)));
  }
  Complex sum = 0;
  Complex factor = imaginary_unit / time_;
  for (size_t order = 0; order + 1 < phases.size(); ++order, factor *= -imaginary_unit) {
    const std::vector<double> weights = derivative_weights(phases, 0, order);
    for (size_t i = 0; i < values.size(); ++i) {
      sum += factor * weights[i] * values[i];
    }
  }
  return sum;
}

double MomentumReader::panel_end(double from) const {
  const double radians = to_real(rule_.nodes.size());
  if (from < first_apart_) {
    return std::min(
        {from + (widest_panel - 1) * (from + mass2_), from + radians / time_, first_apart_});
  }
  return from * (from < last_break_wave_ ? 1 + radians / break_phase_ : widest_panel);
}

Complex MomentumReader::panel(double from, double to) {
  Complex sum = 0;
  for (size_t i = 0; i < rule_.nodes.size(); ++i) {
    const double t = std::lerp(from, to, rule_.nodes[i]);
    sum += rule_.weights[i] * (from < first_apart_ ? transverse(std::sqrt(t)) : smooth_part(t));
  }
  return (to - from) * sum;
}

Complex MomentumReader::integrated(double bound) {
  const double t = bound * bound;
  for (double next = panel_end(edges_.back()); next <= t; next = panel_end(next)) {
    sums_.push_back(sums_.back() + panel(edges_.back(), next));
    edges_.push_back(next);
  }
  const auto last = static_cast<size_t>(std::ranges::upper_bound(edges_, t) - edges_.begin()) - 1;
  const Complex wave =
      t > first_apart_ ? wave_antiderivative(t) - wave_antiderivative(first_apart_) : 0;
  return (sums_[last] + panel(edges_[last], t) + wave) / 2.0;
}

} // namespace gluonscan
