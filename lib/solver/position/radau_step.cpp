#include "solver/position/radau_step.hpp"

#include <array>

namespace gluonscan {
namespace {

/// Newton's method doubles its digits, so after a change this small the width is exact.
constexpr double settled_width = 1e-9;
/// Far from the root of a quadratic, an iteration only halves the distance.
constexpr int most_newton_iterations = 60;

} // namespace

RadauStep::RadauStep(EmissionEquations& equations, size_t stages)
    : equations_(equations), scheme_(radau_scheme(stages)), nodes_(equations.grid().size()),
      instants_(stages), widths_(stages), gaussians_(equations.is_gaussian() ? nodes_ * stages : 0),
      band_(equations.is_gaussian() ? 0 : nodes_, equations.grid().half_width(), scheme_.derivative,
            stages),
      pointwise_(scheme_, equations.has_g() ? nodes_ : 0), newton_(scheme_, 1),
      sums_(equations.has_g() ? stages * nodes_ : 0) {}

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
  if (equations_.has_g()) {
    solve_g(state.subspan(nodes_, nodes_));
  }
  if (equations_.has_d() && equations_.has_daughters()) {
    pointwise_.take(state.subspan(2 * nodes_, nodes_), [&](size_t stage, size_t node) {
      const Complex a = equations_.amplitude_evolves() ? amplitude(stage, node) : 0;
      return equations_.feed_of_d(instants_[stage], node, vacuum_plus_g(stage, node)) +
             equations_.amplitude_to_d(instants_[stage], node) * (1.0 + a);
    });
  } else if (equations_.has_d()) {
    pointwise_.take(state.subspan(2 * nodes_, nodes_), [&](size_t stage, size_t node) {
      return equations_.feed_of_d(instants_[stage], node, vacuum_plus_g(stage, node));
    });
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
    const auto tangent = [&](size_t stage) {
      return equations_.width_tangent(instants_[stage], widths_[stage]);
    };
    std::array width{start};
    newton_.set_decay([&](size_t stage, size_t) { return tangent(stage).decay; });
    newton_.take(
        width, [&](size_t stage, size_t) { return tangent(stage).offset + tangent(stage).source; });
    change = 0;
    for (size_t stage = 0; stage < stages; ++stage) {
      const Complex w = newton_.value(stage, 0);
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

void RadauStep::solve_g(std::span<Complex> g) {
  pointwise_.set_decay([&](size_t stage, size_t node) {
    sums_[stage * nodes_ + node] = equations_.vacuum(instants_[stage], node);
    return equations_.attenuation(instants_[stage], node);
  });
  if (!equations_.amplitude_evolves()) {
    return;
  }
  pointwise_.take(g, [&](size_t stage, size_t node) {
    return equations_.source_of_g(instants_[stage], node, sums_[stage * nodes_ + node]) +
           feed_of_g(stage, node);
  });
  for (size_t stage = 0; stage < scheme_.stages; ++stage) {
    for (size_t node = 0; node < nodes_; ++node) {
      sums_[stage * nodes_ + node] += pointwise_.value(stage, node);
    }
  }
}

} // namespace gluonscan
