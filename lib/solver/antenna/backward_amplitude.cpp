#include "solver/antenna/backward_amplitude.hpp"

#include <algorithm>
#include <array>

namespace gluonscan {

BackwardAmplitude::BackwardAmplitude(const Emission& gluon, Order order, const WaveGrid& grid,
                                     size_t stages)
    : medium_(gluon.medium), order_(order), grid_(grid), scheme_(radau_scheme(stages)),
      shapes_(gluon, grid.xi()), band_(grid.size(), grid.half_width(), scheme_.derivative, stages),
      values_(grid.size() * (stages + 1)) {}

void BackwardAmplitude::step(double late, double early, std::span<Complex> phi) {
  late_ = late;
  early_ = early;
  for (size_t stage = 0; stage < scheme_.stages; ++stage) {
    // At a jump the profile gives the value before it, which belongs to the next step.
    const double s = std::lerp(late, early, scheme_.nodes[stage]);
    set_stage(stage, std::max(s, std::nextafter(early, late)), phi);
  }
  band_.solve();
  auto value = values_.begin();
  for (size_t node = 0; node < grid_.size(); ++node) {
    *value++ = phi[node];
    for (size_t stage = 0; stage < scheme_.stages; ++stage) {
      *value++ = phi[node] = band_.solution(node, stage);
    }
  }
}

void BackwardAmplitude::set_stage(size_t stage, double s, std::span<const Complex> phi) {
  const std::vector<double>& xi = grid_.xi();
  const Medium::Local local = medium_.at(s);
  const std::vector<Collision>& shapes = shapes_.at(local.screening2);
  const double length = late_ - early_;
  const size_t half_width = grid_.half_width();
  for (size_t node = 0; node < xi.size(); ++node) {
    const double depth = length * local.strength * shapes[node].value;
    const double absorption = order_ == Order::all ? depth : 0;
    band_.set_source(node, stage, scheme_.row_sums[stage] * phi[node] - depth / xi[node]);
    const size_t end = std::min(node + half_width + 1, xi.size());
    for (size_t other = node - std::min(node, half_width); other < end; ++other) {
      band_.couple(node, other, stage,
                   length * grid_.kinetic(node, other) + (other == node ? absorption : 0));
    }
  }
}

Complex BackwardAmplitude::emission() const {
  Complex sum = 0;
  for (size_t stage = 0; stage < scheme_.stages; ++stage) {
    sum += scheme_.weights[stage] * values_[stage + 1];
  }
  return Complex(0, -4 * (late_ - early_)) * sum;
}

BackwardAmplitude::Value BackwardAmplitude::at(double s, double xi) const {
  const size_t times = scheme_.stages + 1;
  std::array<double, max_radau_stages + 1> in_time{};
  scheme_.dense_output.evaluate((late_ - s) / (late_ - early_), std::span(in_time).first(times));
  std::array<WaveGrid::Weight, WaveGrid::most_weights> room;
  Value found;
  for (const WaveGrid::Weight& weight : grid_.interpolation(xi, room)) {
    Complex phi = 0;
    for (size_t time = 0; time < times; ++time) {
      phi += in_time[time] * values_[weight.node * times + time];
    }
    found.phi += weight.value * phi;
    found.slope += (weight.value + weight.slope) * phi; // f' = phi + phi_u
  }
  return found;
}

} // namespace gluonscan
