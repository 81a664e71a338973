#include "solver/antenna/interference.hpp"

#include "numerics/special.hpp"

#include <algorithm>
#include <array>

namespace gluonscan {
namespace {

/// A panel has this many more points than a step has stages.
constexpr size_t extra_panel_points = 2;
/// The integrand is smooth in ln(s), so a panel ends at no more than this many times its start.
constexpr double panel_ratio = 2;
/// The grid carries waves of up to a radian a node, so the legs pass this many nodes a point.
constexpr double nodes_per_point = 0.7;
/// The first starts at 0, and ends where the legs are this share of the finest size apart.
constexpr double first_panel_share = 0.5;
/// The legs' optical depth over a panel is at most this, plus this share of the depth before it.
constexpr double depth_per_panel = 1.5;
constexpr double depth_share_per_panel = 0.5;
/// Beyond the depth of a level's windows plus this, nothing is left of the legs' coherence.
constexpr double extra_depth = 8;

} // namespace

Interference::Interference(const Medium& medium, Order order, const Resolution& resolution,
                           double finest, double opening)
    : medium_(medium), order_(order),
      rule_(WaveRule::with_points(resolution.stages + extra_panel_points)), opening_(opening),
      // The integrand starts as s^2 ln(s), so the error of the first panel goes as its cube.
      first_panel_(first_panel_share * std::min(std::sqrt(finest / opening), medium.profile.end()) *
                   std::cbrt(resolution.accuracy / resolutions()[0].accuracy)),
      opaque_depth_(order == Order::all ? resolution.rules.depth + extra_depth : infinity) {}

double Interference::decoherence_rate(double s) const {
  return medium_.collision(s, opening_ * s * s).value;
}

/// The integral of exp(i u^2 s/4)/s from s to infinity.
Complex Interference::vacuum_after(double s) const {
  const double phase = opening_ * s / 4;
  return std::polar(1.0, phase) * scaled_exponential_integral(std::log(opening_) + std::log(s / 4));
}

void Interference::add_step(const BackwardAmplitude& amplitude) {
  if (opening_ == 0) {
    return;
  }
  double s = amplitude.early();
  double depth = 0;
  Complex sum = 0;
  while (s < amplitude.late() && depth < opaque_depth_) {
    const double end = panel_end(amplitude.grid(), s, amplitude.late(), depth);
    sum += panel(amplitude, s, end, depth);
    s = end;
  }
  const double lost = order_ == Order::all ? -std::expm1(-depth) : depth;
  later_ = sum + (order_ == Order::all ? 1 - lost : 1) * later_ - lost * vacuum_after(s);
}

double Interference::panel_end(const WaveGrid& grid, double from, double last, double depth) const {
  double to = std::min(last, std::max(panel_ratio * from, first_panel_));
  if (from > 0) {
    const double nodes = nodes_per_point * to_real(rule_.size());
    to = std::min(to, from * std::exp(nodes / (2 * grid.density(opening_ * from * to))));
  }
  if (order_ == Order::all) {
    const double allowed = depth_per_panel + depth_share_per_panel * depth;
    // The weight may fall to 0 at the panel's end, so the rate is also tried in its middle.
    while (std::max(decoherence_rate(to), decoherence_rate((from + to) / 2)) * (to - from) >
           allowed) {
      const double middle = (from + to) / 2;
      if (middle <= from || middle >= to) {
        break;
      }
      to = middle;
    }
  }
  return to;
}

/// `depth` is that from the step's earlier end, up to `from` at first and then up to `to`.
Complex Interference::panel(const BackwardAmplitude& amplitude, double from, double to,
                            double& depth) const {
  const size_t points = rule_.size();
  const Quadrature& gauss = rule_.gauss();
  const double length = to - from;
  std::array<double, max_gauss_points> rates{};
  for (size_t i = 0; i < points; ++i) {
    rates[i] = decoherence_rate(from + length * gauss.nodes[i]);
  }
  std::array<Complex, max_gauss_points> values;
  double depth_at_end = depth;
  for (size_t i = 0; i < points; ++i) {
    const double s = from + length * gauss.nodes[i];
    const auto [phi, slope] = amplitude.at(s, opening_ * s * s);
    const Complex emitted = opening_ * s * phi + 4.0 * Complex(slope.imag(), -slope.real());
    const double here = depth + length * rule_.up_to(i, std::span(rates).first(points));
    if (order_ == Order::all) { // D [(1 + f)/s - 4i f'] - 1/s, without its cancellation
      const double change = std::expm1(-here);
      values[i] = (1 + change) * emitted + change / s;
    } else {
      values[i] = emitted - here / s;
    }
    depth_at_end += length * gauss.weights[i] * rates[i];
  }
  depth = depth_at_end;
  return length * std::polar(1.0, opening_ * from / 4) *
         rule_.with_wave(opening_ * length / 4, std::span(values).first(points));
}

} // namespace gluonscan
