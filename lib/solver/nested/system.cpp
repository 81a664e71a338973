#include "solver/nested/system.hpp"

#include "solver/nested/propagator.hpp"
#include "solver/stepper.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

constexpr size_t g_stages = 4;
/// Many stages make a sharp filter: few waves are neither followed nor damped.
constexpr size_t f_stages = 8;

/// Steps that are each a product with a propagator. The equations behind it are dense, and are not
/// shown to the stepper.
class Propagation final : public Evolution {
public:
  using Step = std::function<void(size_t step, std::span<Complex> state)>;

  Propagation(std::span<const double> times, Step step) : times_(times), step_(std::move(step)) {}

  std::span<const double> times() const override { return times_; }
  void radau_step(size_t step, std::span<Complex> state) override { step_(step, state); }

private:
  std::span<const double> times_;
  Step step_;
};

std::vector<double> equal_steps(size_t steps) {
  std::vector<double> times(steps + 1);
  for (size_t i = 0; i <= steps; ++i) {
    times[i] = to_real(i) / to_real(steps);
  }
  return times;
}

/// Chebyshev points, each moved to the nearest of enough equal steps to keep them apart.
std::vector<size_t> chebyshev_steps(size_t points) {
  const double intervals = to_real(points - 1);
  const double steps = std::ceil(square(intervals) / 3);
  std::vector<size_t> counts(points);
  for (size_t j = 0; j < points; ++j) {
    const double share = square(std::sin(pi * to_real(j) / (2 * intervals)));
    counts[j] = static_cast<size_t>(std::lround(steps * share));
  }
  return counts;
}

/// At fixed u = s - t, f depends on s only through g, which is smooth: a polynomial through the
/// scattering times. Its integral over u < s < 1 leaves a Radau sum over u.
RealMatrix time_weights(std::span<const size_t> g_steps, size_t f_steps) {
  std::vector<double> times;
  times.reserve(g_steps.size());
  for (const size_t steps : g_steps) {
    times.push_back(1 - to_real(steps) / to_real(g_steps.back()));
  }
  const LagrangeBasis basis(times);
  const Quadrature& rule = gauss_legendre((times.size() + 1) / 2);
  const RadauScheme& scheme = radau_scheme(f_stages);
  RealMatrix weights(times.size(), f_steps * f_stages);
  std::vector<double> polynomials(times.size());
  for (size_t column = 0; column < weights.columns(); ++column) {
    const size_t step = column / f_stages;
    const size_t stage = column % f_stages;
    const double u = (to_real(step) + scheme.nodes[stage]) / to_real(f_steps);
    const double area = (1 - u) * scheme.weights[stage] / to_real(f_steps);
    for (size_t i = 0; i < rule.nodes.size(); ++i) {
      basis.evaluate(u + (1 - u) * rule.nodes[i], polynomials);
      for (size_t j = 0; j < times.size(); ++j) {
        weights(j, column) += area * rule.weights[i] * polynomials[j];
      }
    }
  }
  return weights;
}

/// The paper's (3.26): i p^2 and the collisions of f, V1 chi(l) - (p/l) V2 chi(p), which are the
/// two matrices' sum.
ComplexMatrix f_decay(const MomentumGrid& grid, const CollisionMatrices& collisions) {
  ComplexMatrix decay(grid.size(), grid.size());
  std::ranges::transform(collisions.scattering.values(), collisions.emission.values(),
                         decay.values().begin(), std::plus{});
  for (size_t i = 0; i < grid.size(); ++i) {
    decay(i, i) += imaginary_unit * grid.p2(i);
  }
  return decay;
}

} // namespace

NestedSystem::NestedSystem(const Medium& medium, MomentumGrid grid, Timing timing,
                           const Request& request)
    : request_(request), grid_(std::move(grid)),
      collisions_(collision_matrices(grid_, AngularMoments(medium), request)),
      f_steps_(timing.steps), g_steps_(chebyshev_steps(timing.scattering_times)),
      time_weights_(time_weights(g_steps_, f_steps_)),
      g_propagator_(radau_propagator(collisions_.scattering, 1 / to_real(g_steps_.back()), g_stages,
                                     request)),
      f_propagator_(radau_propagator(f_decay(grid_, collisions_), 1 / to_real(f_steps_), f_stages,
                                     request)) {}

std::vector<Complex> NestedSystem::solve(Spectrum kind, std::span<const double> momenta) const {
  // Enough columns for a fast product, and few enough for a short step.
  const size_t batch = count_up(192 / to_real(g_steps_.size()));
  std::vector<Complex> values;
  for (size_t first = 0; first < momenta.size(); first += batch) {
    const auto some = momenta.subspan(first, std::min(batch, momenta.size() - first));
    std::ranges::copy(evolve_f(evolve_g(kind, some)), std::back_inserter(values));
  }
  return values;
}

double NestedSystem::lost_wave(double k) const {
  const Complex exponent = imaginary_unit * k * k;
  const Complex factor = radau_factor(exponent / to_real(f_steps_), f_stages);
  return std::abs(std::pow(factor, static_cast<int>(f_steps_)) - std::exp(-exponent));
}

/// g(1, k; s, p)/2pi, or its integral over k dk, with a column for each s and, within it, each k.
/// The evolution, the paper's (3.28), acts on l alone and depends on 1 - s alone. So it is applied
/// to the weights that read g at l = k, passes every s on its way, and there meets the initial
/// condition.
RealMatrix NestedSystem::evolve_g(Spectrum kind, std::span<const double> momenta) const {
  const size_t size = grid_.size() * momenta.size();
  std::vector<Complex> state((size + 1) / 2); // Two real numbers to an entry.
  const auto as_real = [size](std::span<Complex> packed) {
    return std::span(reinterpret_cast<double*>(packed.data()), size);
  };
  auto next = as_real(state).begin();
  for (const double k : momenta) {
    const auto weights = kind == Spectrum::transverse ? grid_.value_at(k) : grid_.integral_to(k);
    next = std::ranges::copy(weights, next).out;
  }
  std::vector<double> product(size);
  const auto step = [&](size_t, std::span<Complex> packed) {
    multiply(g_propagator_, as_real(packed), product);
    std::ranges::copy(product, as_real(packed).begin());
  };
  const std::vector<double> times = equal_steps(g_steps_.back());
  RealMatrix g(grid_.size(), g_steps_.size() * momenta.size());
  size_t reached = 0;
  for (size_t j = 0; j < g_steps_.size(); ++j) {
    const auto ahead = std::span(times).subspan(reached, g_steps_[j] - reached + 1);
    Propagation onward(ahead, step);
    integrate(onward, state, request_);
    reached = g_steps_[j];
    multiply(collisions_.emission, as_real(state), g.values().subspan(j * size, size));
  }
  return g;
}

/// For each k, the paper's (3.25): the integral of i p f/pi over p, t and s. The sum of a column is
/// that over p.
std::vector<Complex> NestedSystem::evolve_f(const RealMatrix& g) const {
  const size_t size = grid_.size();
  const size_t momenta = g.columns() / g_steps_.size();
  std::vector<Complex> state(g.values().begin(), g.values().end());
  std::vector<Complex> integrals(momenta);
  ComplexMatrix product(f_propagator_.rows(), g.columns());
  const auto step = [&](size_t index, std::span<Complex> f) {
    const size_t first = index * f_stages;
    multiply(f_propagator_, f, product.values());
    for (size_t column = 0; column < g.columns(); ++column) {
      std::ranges::copy(product.column(column).first(size), f.subspan(column * size).begin());
      for (size_t stage = 0; stage < f_stages; ++stage) {
        const double weight = time_weights_(column / momenta, first + stage);
        integrals[column % momenta] += Complex(0, 2 * weight) * product(size + stage, column);
      }
    }
  };
  const std::vector<double> times = equal_steps(f_steps_);
  Propagation propagation(times, step);
  integrate(propagation, state, request_);
  return integrals;
}

} // namespace gluonscan
