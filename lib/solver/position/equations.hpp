#pragma once

#include "numerics/log_grid.hpp"
#include "numerics/special.hpp"
#include "solver/collision_cache.hpp"
#include "solver/stepper.hpp"

#include <algorithm>

namespace gluonscan {

/// The width w of a Gaussian amplitude, 1 + a = exp(-w xi), from a at the first node.
inline Complex gaussian_width(const LogGrid& grid, Complex a) {
  return -2.0 * std::atanh(a / (2.0 + a)) / grid.xi()[0];
}

/// The medium at one time of a step.
struct Instant {
  double s = 0;
  double length = 0; ///< of the step in tau. Every term of the equations is multiplied by it.
  double log_4s = 0;
  double mass2 = 0;
  Medium::Local local{};
  std::vector<Collision> collisions; ///< v, by node
  std::vector<Collision> broadening; ///< w, if the emitter has daughters
};

/// The forward system in position space, on a grid in u = ln(xi). The vacuum wave e = exp(i xi/4s)
/// is divided out, so that all three unknowns are smooth in u and in tau = ln(s). In
/// docs/derivation.md these are equations (19) to (21):
///
///     h = e (1 + a)    da/dtau = 4is (a_uu - a_u)/xi - 2 a_u - s (v + i m^2)(1 + a)
///     G = e (E + g)    dg/dtau = (i xi/4s - s v) g - s v E + a - 4is a_u/xi
///     dB/dxi = e d     dd/dtau = (i xi/4s - s v) d - s (E + g) dv/dxi
///
/// If the emitter has daughters, their w replaces v in the last two, and d gains the term
/// s (w - v)(1 + a)/xi: equation (S4) of docs/splitting_angles.md.
///
/// The first order in opacity drops every v but those that feed d. The state y holds a, g and d,
/// one after the other. Each obeys  dy/dtau = -decay y + source + feed,  where the feed is linear
/// in the unknowns before it. The terms are stated here alone: `RadauStep` solves them for all its
/// stages at once, and `add_terms` writes them out as A y + b for any other integrator.
class EmissionEquations {
public:
  enum class Unknowns { all, without_d, amplitude }; ///< The others are left as they are.

  EmissionEquations(const Emission& emission, Order order, const LogGrid& grid, Unknowns unknowns);

  const Emission& emission() const { return emission_; }
  const LogGrid& grid() const { return grid_; }
  /// If not, a and g stay zero.
  bool amplitude_evolves() const { return order_ == Order::all || emission_.emitter.is_massive(); }
  bool has_g() const { return unknowns_ != Unknowns::amplitude; }
  bool has_d() const { return unknowns_ == Unknowns::all; }
  bool has_daughters() const { return daughters_ != nullptr; }
  /// With the harmonic rate and no masses, 1 + a is a Gaussian in r, and only its width evolves.
  bool is_gaussian() const { return is_gaussian_; }

  /// Writes v at a time, by node.
  using Collisions = std::function<void(double s, std::span<Collision>)>;
  /// From now on v comes from there, and not from the medium's profile.
  void take_collisions_from(Collisions collisions) { collisions_ = std::move(collisions); }

  void evaluate(double s, double length, Instant& at);
  /// The state at an early time s, to first order in opacity.
  std::vector<Complex> initial_state(double s);
  /// The whole system. A Gaussian's width is held by a at the first node, and its other a rest.
  void add_terms(const Instant& at, std::span<const Complex> state, LinearTerms& terms) const;

  /// The nodes from `first` up to `end` that the finite differences at a node read.
  struct Neighbours {
    size_t first;
    size_t end;
  };
  Neighbours neighbours(size_t node) const {
    return {node - std::min(node, half_width_), std::min(node + half_width_ + 1, grid_.size())};
  }

  /// The decay of a through a neighbour: 2 a_u - 4is (a_uu - a_u)/xi.
  Complex transport(const Instant& at, size_t node, size_t neighbour) const {
    const size_t i = place(node, neighbour);
    return {at.length * advection_[i], -(at.length * at.s) * kinetic_[i]};
  }
  /// s (v + i m^2): the rest of the decay of a, and minus its source.
  Complex potential(const Instant& at, size_t node) const {
    return {absorption(at, at.collisions[node]), at.length * at.s * at.mass2};
  }

  /// The decay of g and of d: s v - i xi/4s.
  Complex attenuation(const Instant& at, size_t node) const {
    return {absorption(at, broadening(at, node)), -(at.length / (4 * at.s)) * grid_.xi()[node]};
  }
  /// E = exp(z) E1(z) at z = -i xi/4s, which is the vacuum's G.
  Complex vacuum(const Instant& at, size_t node) const {
    return scaled_exponential_integral(grid_.u()[node] - at.log_4s);
  }
  Complex source_of_g(const Instant& at, size_t node, Complex vacuum) const {
    return -absorption(at, broadening(at, node)) * vacuum;
  }
  /// a - 4is a_u/xi, where `a` gives the amplitude at any node.
  template <class Amplitude>
  Complex feed_of_g(const Instant& at, size_t node, const Amplitude& a) const {
    const auto [first, end] = neighbours(node);
    Complex gradient = 0;
    for (size_t neighbour = first; neighbour < end; ++neighbour) {
      gradient += gradient_[place(node, neighbour)] * a(neighbour);
    }
    return at.length * (a(node) + at.s * Complex(gradient.imag(), -gradient.real()));
  }
  /// -s G dv/dxi. Of G = E + g, the first part is the source of d and the second its feed.
  Complex feed_of_d(const Instant& at, size_t node, Complex vacuum_plus_g) const {
    return -(at.length / grid_.xi()[node] * at.s * broadening(at, node).log_slope) * vacuum_plus_g;
  }
  /// s (w - v)/xi, by which 1 + a feeds d if there are daughters.
  double amplitude_to_d(const Instant& at, size_t node) const {
    return at.length / grid_.xi()[node] * at.s *
           (at.broadening[node].value - at.collisions[node].value);
  }

  /// dw/dtau = s (v/xi - 4i w^2) - 2w, equation (22), is near a given w  -decay w + offset +
  /// source.
  struct WidthTangent {
    Complex decay;
    Complex offset;
    double source;
  };
  WidthTangent width_tangent(const Instant& at, Complex w) const {
    const double span = at.length * at.s;
    return {2 * at.length + Complex(0, 8 * span) * w, Complex(0, 4 * span) * w * w,
            absorption(at, at.collisions[0]) / grid_.xi()[0]};
  }
  Complex gaussian_amplitude(size_t node, Complex w) const {
    return exp_minus_one(-w * grid_.xi()[node]);
  }
  /// `feed_of_g` with the exact a_u of a Gaussian.
  static Complex gaussian_feed_of_g(const Instant& at, Complex w, Complex a) {
    return at.length * (a + Complex(0, 4 * at.s) * w * (1.0 + a));
  }

private:
  struct Daughters {
    Emission emission;
    CollisionCache shapes;

    Daughters(const Emission& parent, std::span<const double> xi)
        : emission(parent.of_daughters()), shapes(emission, xi) {}
  };

  const Collision& broadening(const Instant& at, size_t node) const {
    return (has_daughters() ? at.broadening : at.collisions)[node];
  }
  size_t place(size_t node, size_t neighbour) const {
    return node * 2 * half_width_ + neighbour + half_width_;
  }
  /// The s v that attenuates.
  double absorption(const Instant& at, const Collision& v) const {
    return order_ == Order::all ? at.length * at.s * v.value : 0;
  }
  void add_amplitude(const Instant& at, LinearTerms& terms) const;
  void add_gaussian(const Instant& at, Complex first_a, LinearTerms& terms) const;
  void add_broadening(const Instant& at, LinearTerms& terms) const;

  const Emission& emission_;
  Order order_;
  const LogGrid& grid_;
  Unknowns unknowns_;
  bool is_gaussian_;
  size_t half_width_;

  std::vector<double> kinetic_;   ///< stencils of 4 (a_uu - a_u)/xi
  std::vector<double> advection_; ///< of 2 a_u
  std::vector<double> gradient_;  ///< of 4 a_u/xi

  Collisions collisions_;
  CollisionCache shapes_;
  std::unique_ptr<Daughters> daughters_; ///< null if there are none, or if only a evolves
};

} // namespace gluonscan
