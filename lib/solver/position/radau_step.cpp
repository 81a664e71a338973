#include "solver/position/radau_step.hpp"

namespace gluonscan {
namespace {

/// Newton's method doubles its digits, so after a change this small the width is exact.
constexpr double settled_width = 1e-9;
/// Far from the root of a quadratic, an iteration only halves the distance.
constexpr int most_newton_iterations = 60;

} // namespace

RadauStep::RadauStep(EmissionEquations& equations, size_t stages)
    : equations_(equations), scheme_(radau_scheme(stages)), nodes_(equations.grid().size()),
      padded_nodes_(round_up_to_lanes(nodes_)), instants_(stages), widths_(stages),
      gaussians_(equations.is_gaussian() ? nodes_ * stages : 0),
      band_(equations.is_gaussian() ? 0 : nodes_, equations.grid().half_width(), scheme_.derivative,
            stages),
      decay_(stages * padded_nodes_), vacuum_(stages * padded_nodes_),
      unknowns_(stages * padded_nodes_) {}

void RadauStep::take(double from, double to, std::span<Complex> state) {
  const double length = std::log(to / from);
  for (size_t stage = 0; stage < scheme_.stages; ++stage) {
    equations_.evaluate(time_in_step(from, to, scheme_.nodes[stage]), length, instants_[stage]);
  }
  if (equations_.amplitude_evolves()) {
    if (equations_.is_gaussian()) {
      solve_gaussian(gaussian_width(equations_.grid(), state[0]));
    } else {
      solve_amplitude(state.first(nodes_));
    }
    for (size_t node = 0; node < nodes_; ++node) {
      state[node] = amplitude(scheme_.stages - 1, node);
    }
  }
  if (equations_.has_broadening()) {
    solve_broadening(state.subspan(nodes_, nodes_), state.last(nodes_));
  }
}

void RadauStep::solve_amplitude(std::span<const Complex> a) {
  for (size_t stage = 0; stage < scheme_.stages; ++stage) {
    const Instant& at = instants_[stage];
    for (size_t node = 0; node < nodes_; ++node) {
      const auto [first, end] = equations_.neighbours(node);
      for (size_t neighbour = first; neighbour < end; ++neighbour) {
        band_.couple(node, neighbour, stage, equations_.transport(at, node, neighbour));
      }
      const Complex potential = equations_.potential(at, node);
      band_.couple(node, node, stage, equations_.transport(at, node, node) + potential);
      band_.set_source(node, stage, scheme_.row_sums[stage] * a[node] - potential);
    }
  }
  band_.solve();
}

/// By Newton's method.
void RadauStep::solve_gaussian(Complex start) {
  const size_t stages = scheme_.stages;
  std::fill(widths_.begin(), widths_.end(), start);
  double change = infinity;
  for (int iteration = 0; iteration < most_newton_iterations && change > settled_width;
       ++iteration) {
    for (size_t stage = 0; stage < stages; ++stage) {
      const auto [decay, offset, source] =
          equations_.width_tangent(instants_[stage], widths_[stage]);
      decay_.set(stage * lanes, decay);
      unknowns_.set(stage * lanes, scheme_.row_sums[stage] * start + offset + source);
    }
    solve_pointwise(scheme_.derivative, stages, lanes, decay_, unknowns_);
    change = 0;
    for (size_t stage = 0; stage < stages; ++stage) {
      const Complex w = unknowns_[stage * lanes];
      change = std::max(change, std::abs(w - widths_[stage]) / (std::abs(w) + 1e-300));
      widths_[stage] = w;
    }
  }
  for (size_t node = 0; node < nodes_; ++node) {
    for (size_t stage = 0; stage < stages; ++stage) {
      gaussians_[node * stages + stage] = equations_.gaussian_amplitude(node, widths_[stage]);
    }
  }
}

Complex RadauStep::feed_of_g(size_t stage, size_t node) const {
  const Instant& at = instants_[stage];
  if (equations_.is_gaussian()) {
    return EmissionEquations::gaussian_feed_of_g(at, widths_[stage], amplitude(stage, node));
  }
  return equations_.feed_of_g(at, node, [&](size_t other) { return amplitude(stage, other); });
}

void RadauStep::solve_broadening(std::span<Complex> g, std::span<Complex> d) {
  const size_t stages = scheme_.stages;
  const size_t last_stage = (stages - 1) * padded_nodes_;
  const bool g_evolves = equations_.amplitude_evolves();
  for (size_t stage = 0; stage < stages; ++stage) {
    const Instant& at = instants_[stage];
    for (size_t node = 0, i = stage * padded_nodes_; node < nodes_; ++node, ++i) {
      const Complex vacuum = equations_.vacuum(at, node);
      decay_.set(i, equations_.attenuation(at, node));
      vacuum_.set(i, vacuum);
      unknowns_.set(i, g_evolves
                           ? scheme_.row_sums[stage] * g[node] +
                                 equations_.source_of_g(at, node, vacuum) + feed_of_g(stage, node)
                           : 0);
    }
  }
  if (g_evolves) {
    solve_pointwise(scheme_.derivative, stages, padded_nodes_, decay_, unknowns_);
  }
  for (size_t node = 0; node < nodes_; ++node) {
    g[node] = unknowns_[last_stage + node];
  }
  for (size_t stage = 0; stage < stages; ++stage) {
    for (size_t node = 0, i = stage * padded_nodes_; node < nodes_; ++node, ++i) {
      unknowns_.set(i, scheme_.row_sums[stage] * d[node] +
                           equations_.feed_of_d(instants_[stage], node, vacuum_[i] + unknowns_[i]));
    }
  }
  solve_pointwise(scheme_.derivative, stages, padded_nodes_, decay_, unknowns_);
  for (size_t node = 0; node < nodes_; ++node) {
    d[node] = unknowns_[last_stage + node];
  }
}

} // namespace gluonscan
