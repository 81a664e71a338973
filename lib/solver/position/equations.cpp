#include "solver/position/equations.hpp"

namespace gluonscan {
namespace {

void scale_shapes(CollisionCache& cache, const Medium::Local& local, std::vector<Collision>& v) {
  const std::vector<Collision>& shapes = cache.at(local.screening2);
  v.resize(shapes.size());
  for (size_t node = 0; node < shapes.size(); ++node) {
    v[node] = {local.strength * shapes[node].value, local.strength * shapes[node].log_slope};
  }
}

} // namespace

EmissionEquations::EmissionEquations(const Emission& emission, Order order, const LogGrid& grid,
                                     Unknowns unknowns)
    : emission_(emission), order_(order), grid_(grid), unknowns_(unknowns),
      is_gaussian_(emission.has_gaussian_amplitude()), half_width_(grid.half_width()),
      kinetic_(grid.size() * (2 * half_width_ + 1)), advection_(kinetic_.size()),
      gradient_(kinetic_.size()), shapes_(emission, grid.xi()) {
  if (emission.emitter.has_daughters() && has_g()) {
    daughters_ = std::make_unique<Daughters>(emission, grid.xi());
  }
  Stencil stencil;
  for (size_t node = 0, at = 0; node < grid.size(); ++node) {
    grid.stencil(node, stencil);
    const double scale = 4 / grid.xi()[node];
    for (size_t i = 0; i <= 2 * half_width_; ++i, ++at) {
      kinetic_[at] = scale * (stencil.second[i] - stencil.first[i]);
      advection_[at] = 2 * stencil.upwind[i];
      gradient_[at] = scale * stencil.first[i];
    }
  }
}

void EmissionEquations::evaluate(double s, double length, Instant& at) {
  const Medium::Local local = emission_.medium.at(s);
  at.s = s;
  at.length = length;
  at.log_4s = std::log(4 * s);
  at.local = local;
  at.mass2 = s > emission_.profile().start() ? emission_.emitter.mass2_in(local)
                                             : emission_.emitter.fixed_mass2;
  if (collisions_) {
    at.collisions.resize(grid_.size());
    collisions_(s, at.collisions);
    return;
  }
  scale_shapes(shapes_, local, at.collisions);
  if (has_daughters()) {
    scale_shapes(daughters_->shapes, local, at.broadening);
  }
}

std::vector<Complex> EmissionEquations::initial_state(double s) {
  const size_t nodes = grid_.size();
  std::vector<Complex> state(3 * nodes);
  if (!has_d() || s <= emission_.profile().start()) {
    return state;
  }
  Instant midway;
  evaluate(s / 2, 1, midway);
  for (size_t node = 0; node < nodes; ++node) {
    // The time integral of the vacuum's G is s (E1 - E2). Far out the two cancel to their series.
    const double size = grid_.xi()[node] / (4 * s);
    const Complex difference =
        size > 1e5 ? -1 / square(size)
                   : scaled_exponential_integral(std::log(size)) * Complex(1, -size) - 1.0;
    state[2 * nodes + node] =
        -s * broadening(midway, node).log_slope / grid_.xi()[node] * difference;
    if (has_daughters()) { // That of the vacuum's h is s E2.
      state[2 * nodes + node] += 2 * amplitude_to_d(midway, node) *
                                 (scaled_exponential_integral(std::log(size)) - difference);
    }
  }
  return state;
}

void EmissionEquations::add_terms(const Instant& at, std::span<const Complex> state,
                                  LinearTerms& terms) const {
  if (amplitude_evolves() && is_gaussian()) {
    add_gaussian(at, state[0], terms);
  } else if (amplitude_evolves()) {
    add_amplitude(at, terms);
  }
  if (has_g()) {
    add_broadening(at, terms);
  }
}

/// The equation of a, and what it feeds to g.
void EmissionEquations::add_amplitude(const Instant& at, LinearTerms& terms) const {
  const size_t nodes = grid_.size();
  for (size_t node = 0; node < nodes; ++node) {
    const auto [first, end] = neighbours(node);
    for (size_t neighbour = first; neighbour < end; ++neighbour) {
      terms.matrix.push_back({node, neighbour, -transport(at, node, neighbour)});
      if (has_g()) {
        const auto unit = [neighbour](size_t other) { return Complex(other == neighbour ? 1 : 0); };
        terms.matrix.push_back({nodes + node, neighbour, feed_of_g(at, node, unit)});
      }
    }
    if (has_d() && has_daughters()) {
      terms.matrix.push_back({2 * nodes + node, node, amplitude_to_d(at, node)});
    }
    terms.matrix.push_back({node, node, -potential(at, node)});
    terms.source[node] -= potential(at, node);
  }
}

/// The same for a Gaussian. Its terms are functions of w, and so of a at the first node.
void EmissionEquations::add_gaussian(const Instant& at, Complex first_a, LinearTerms& terms) const {
  const std::vector<double>& xi = grid_.xi();
  const Complex w = gaussian_width(grid_, first_a);
  const Complex da_dw = -xi[0] * (1.0 + first_a);
  const auto add_tangent = [&](size_t row, Complex value, Complex slope_in_w) {
    terms.matrix.push_back({row, 0, slope_in_w / da_dw});
    terms.source[row] += value - slope_in_w / da_dw * first_a;
  };
  const auto [decay, offset, source] = width_tangent(at, w);
  const Complex dw_dtau = -decay * w + offset + source;
  add_tangent(0, da_dw * dw_dtau, -da_dw * (decay + xi[0] * dw_dtau));
  for (size_t node = 0; has_g() && node < grid_.size(); ++node) {
    const Complex a = gaussian_amplitude(node, w);
    const Complex feed = gaussian_feed_of_g(at, w, a);
    add_tangent(grid_.size() + node, feed,
                Complex(0, 4 * at.s * at.length) * (1.0 + a) - xi[node] * (feed + at.length));
    if (has_d() && has_daughters()) {
      const double factor = amplitude_to_d(at, node);
      add_tangent(2 * grid_.size() + node, factor * a, -factor * xi[node] * (1.0 + a));
    }
  }
}

/// The rest of the equation of g, and that of d.
void EmissionEquations::add_broadening(const Instant& at, LinearTerms& terms) const {
  const size_t nodes = grid_.size();
  for (size_t node = 0; node < nodes; ++node) {
    const size_t g = nodes + node;
    const size_t d = 2 * nodes + node;
    const Complex free = vacuum(at, node);
    terms.matrix.push_back({g, g, -attenuation(at, node)});
    terms.source[g] += source_of_g(at, node, free);
    if (has_d()) {
      terms.matrix.push_back({d, d, -attenuation(at, node)});
      terms.matrix.push_back({d, g, feed_of_d(at, node, 1)});
      terms.source[d] +=
          feed_of_d(at, node, free) + (has_daughters() ? amplitude_to_d(at, node) : 0);
    }
  }
}

} // namespace gluonscan
