#include "solver/pattern/moving_leg.hpp"

#include "numerics/wave_rule.hpp"

#include <algorithm>
#include <array>

namespace gluonscan {
namespace {

/// The integral of v at one dipole size, from the time s in a step to the medium's end.
Collision depth_after(const Medium& medium, const PatternGrid& grid, size_t step, double s,
                      double xi) {
  const Quadrature& gauss = gauss_legendre(grid.level().stages);
  Collision sum;
  Collision shape;
  double screening2 = not_a_number;
  for (; step < grid.steps(); s = grid.times()[++step]) {
    const double length = grid.times()[step + 1] - s;
    for (size_t i = 0; i < gauss.nodes.size(); ++i) {
      const Medium::Local local = medium.at(s + length * gauss.nodes[i]);
      if (local.screening2 != screening2) {
        screening2 = local.screening2;
        shape = medium.collision(Medium::Local{1, screening2}, xi);
      }
      sum.value += length * gauss.weights[i] * local.strength * shape.value;
      sum.log_slope += length * gauss.weights[i] * local.strength * shape.log_slope;
    }
  }
  return sum;
}

/// The Lagrange polynomials through the stages alone, at a share of the step.
double stage_polynomial(const RadauScheme& scheme, size_t stage, double share) {
  double product = 1;
  for (size_t other = 0; other < scheme.stages; ++other) {
    if (other != stage) {
      product *= (share - scheme.nodes[other]) / (scheme.nodes[stage] - scheme.nodes[other]);
    }
  }
  return product;
}

/// At the origin only n = 1 has a source, and there f/r is f'.
MovingLeg::Source source_at_rest(const RadialMesh& mesh, size_t stages) {
  std::array<double, RadialMesh::most_degree + 1> values{};
  std::array<double, RadialMesh::most_degree + 1> slopes{};
  mesh.basis_at(0, 0, values, slopes);
  MovingLeg::Source source;
  for (size_t i = 0; i <= mesh.degree(); ++i) {
    source.common.insert(source.common.end(), stages, Complex(0, slopes[i]));
  }
  source.per_order = source.common;
  return source;
}

} // namespace

MovingLeg::MovingLeg(const Medium& medium, Order order, const PatternGrid& grid,
                     const RadialMesh& mesh, double opening, const Request& request)
    : opening_(opening), sources_(grid.steps()), last_time_(grid.times()[grid.coherent_steps()]) {
  if (is_at_rest()) {
    std::ranges::fill(sources_, source_at_rest(mesh, grid.level().stages));
    return;
  }
  const double speed = 2 * opening;
  size_t element = 0;
  for (size_t step = 0; step < grid.coherent_steps(); ++step) {
    request.checkpoint();
    sources_[step].first_node = element * mesh.degree();
    const double end = grid.times()[step + 1];
    // A panel lies within one step and one element, where the basis is smooth.
    for (double from = grid.times()[step]; from < end;) {
      const double edge = mesh.edges()[element + 1] / speed;
      add_panel(medium, order, grid, mesh, {step, element, from, std::min(edge, end)});
      element += edge <= end ? 1 : 0;
      from = std::min(edge, end);
    }
  }
  lost_coherence_ = order == Order::all ? -std::expm1(-depth_) : depth_;
}

void MovingLeg::add_panel(const Medium& medium, Order order, const PatternGrid& grid,
                          const RadialMesh& mesh, const Panel& panel) {
  const RadauScheme& scheme = radau_scheme(grid.level().stages);
  const WaveRule& rule = WaveRule::with_points(std::min(mesh.degree() + 4, WaveRule::most_points));
  const Quadrature& gauss = rule.gauss();
  const double length = panel.to - panel.from;
  std::vector<double> rates;
  for (const double node : gauss.nodes) {
    const double s = panel.from + length * node;
    rates.push_back(medium.collision(s, square(2 * opening_ * s)).value);
  }
  Source& source = sources_[panel.step];
  const size_t first = panel.element * mesh.degree() - source.first_node;
  source.common.resize((first + mesh.degree() + 1) * scheme.stages);
  source.per_order.resize(source.common.size());
  const double start = grid.times()[panel.step];
  const double step_length = grid.times()[panel.step + 1] - start;
  const double earlier_depth = depth_;
  std::array<double, RadialMesh::most_degree + 1> values{};
  std::array<double, RadialMesh::most_degree + 1> slopes{};
  for (size_t point = 0; point < rule.size(); ++point) {
    const double s = panel.from + length * gauss.nodes[point];
    const double r = 2 * opening_ * s;
    const double weight = length * gauss.weights[point];
    const double before = earlier_depth + length * rule.up_to(point, rates);
    depth_ += weight * rates[point];

    const Collision after = depth_after(medium, grid, panel.step, s, r * r);
    const bool is_all = order == Order::all;
    const double change = is_all ? std::expm1(-before - after.value) : -before - after.value;
    samples_.push_back(
        {s, weight * change, -weight * (is_all ? 1 + change : 1) * 2 * after.log_slope / r});

    mesh.basis_at(panel.element, r, values, slopes);
    const Complex emitted = std::polar(is_all ? std::exp(-before) : 1, square(opening_) * s);
    for (size_t stage = 0; stage < scheme.stages; ++stage) {
      // A Radau step is a Galerkin method in time, so it takes the source's moments.
      const Complex moment = emitted * weight / (step_length * scheme.weights[stage]) *
                             stage_polynomial(scheme, stage, (s - start) / step_length);
      for (size_t i = 0; i <= mesh.degree(); ++i) {
        const size_t place = (first + i) * scheme.stages + stage;
        source.common[place] += moment * Complex(-opening_ * values[i], slopes[i]);
        source.per_order[place] += moment * Complex(0, values[i] / r);
      }
    }
  }
}

double MovingLeg::direct_interference(PlaneMomentum k) const {
  const PlaneMomentum other = k.from_other_leg(opening_);
  const double frequency = opening_ * (other.along - k.along); // kappa^2 - k^2
  const double vacuum = (square(k.across) - k.along * other.along) / (k.size2() * other.size2());
  double sines = 0;
  double cosines = 0;
  for (const Sample& sample : samples_) {
    sines += sample.broadening * std::sin(frequency * sample.time);
    cosines += sample.slope * std::cos(frequency * sample.time);
  }
  return (vacuum * (frequency * sines - lost_coherence_ * std::cos(frequency * last_time_)) +
          (k.along / k.size2() + other.along / other.size2()) * cosines) /
         2;
}

} // namespace gluonscan
