#include "solver/position/massive_evolution.hpp"

#include "solver/position/radau_step.hpp"

#include <map>

namespace gluonscan {
namespace {

/// v_uu is a central difference of v_u, over this times the root of the level's accuracy. Its error
/// is then a hundredth of that accuracy.
constexpr double curvature_interval = 0.25;

/// The parts of the state. Each is fed only by those before it.
enum Block : size_t { block_a, block_g, block_d, block_y, block_n, block_count };

/// dz/dshare = -decay z + of_h (1 + a) + of_g (E + g) + of_d d,  for z = d, y or n at one node.
struct PointTerms {
  Complex decay;
  Complex of_h;
  double of_g;
  double of_d;
};

class MassiveEvolution final : public OpenEvolution {
public:
  MassiveEvolution(const Emission& emission, Order order, const Resolution& resolution,
                   const Discretisation& discretisation)
      : order_(order), discretisation_(discretisation), grid_(discretisation.grid),
        nodes_(grid_.size()),
        equations_(emission, order, grid_, EmissionEquations::Unknowns::without_d),
        interval_(curvature_interval * std::sqrt(resolution.accuracy)),
        above_(emission, grid_.xi(), std::exp(interval_)),
        below_(emission, grid_.xi(), std::exp(-interval_)) {}

  std::span<const double> times() const override { return discretisation_.times; }

  /// At the first time s, from the time integrals of the vacuum's h and G: s E2 and s (E1 - E2).
  std::vector<Complex> initial_state() {
    const double s = times().front();
    equations_.evaluate(s / 2, 2, at_); // So that each term is multiplied by s.
    const std::vector<double> curvature = curvatures(at_);
    std::vector<Complex> state(block_count * nodes_);
    for (size_t node = 0; node < nodes_; ++node) {
      const double size = grid_.xi()[node] / (4 * s);
      const Complex e1 = scaled_exponential_integral(std::log(size));
      const bool is_far = size > 1e5; // There the terms cancel to their series.
      const Complex e2 = is_far ? Complex(2 / size, 1) / size : 1.0 + Complex(0, size) * e1;
      const Complex difference = is_far ? -1 / square(size) : e1 - e2;
      for (const Block block : {block_d, block_y, block_n}) {
        const PointTerms terms = terms_of(block, at_, node, curvature[node]);
        state[block * nodes_ + node] = terms.of_h * e2 + terms.of_g * difference;
      }
    }
    return state;
  }

  void radau_step(size_t step, std::span<Complex> state) override {
    const size_t stages = discretisation_.stages[step];
    RadauStep& radau = radau_steps_.try_emplace(stages, equations_, stages).first->second;
    radau.take(times()[step], times()[step + 1], state);
    std::vector<std::vector<double>> curvature;
    for (size_t stage = 0; stage < stages; ++stage) {
      curvature.push_back(curvatures(radau.instant(stage)));
    }
    PointwiseStep& pointwise = radau.pointwise();
    for (const Block block : {block_d, block_y, block_n}) {
      const auto terms_at = [&](size_t stage, size_t node) {
        return terms_of(block, radau.instant(stage), node, curvature[stage][node]);
      };
      if (block == block_n) { // The other two decay as g does.
        pointwise.set_decay([&](size_t stage, size_t node) { return terms_at(stage, node).decay; });
      }
      // Only y is fed by d, and the step before y's is that of d.
      pointwise.take(state.subspan(block * nodes_, nodes_), [&](size_t stage, size_t node) {
        const PointTerms terms = terms_at(stage, node);
        return terms.of_h * (1.0 + radau.amplitude(stage, node)) +
               terms.of_g * radau.vacuum_plus_g(stage, node) +
               terms.of_d * pointwise.value(stage, node);
      });
    }
  }

  void add_terms(size_t step, double share, std::span<const Complex> state,
                 LinearTerms& terms) override {
    const double from = times()[step];
    const double to = times()[step + 1];
    equations_.evaluate(time_in_step(from, to, share), std::log(to / from), at_);
    equations_.add_terms(at_, state, terms);
    const std::vector<double> curvature = curvatures(at_);
    for (size_t node = 0; node < nodes_; ++node) {
      const Complex vacuum = equations_.vacuum(at_, node);
      const size_t g = block_g * nodes_ + node;
      for (const Block block : {block_d, block_y, block_n}) {
        const size_t row = block * nodes_ + node;
        const auto [decay, of_h, of_g, of_d] = terms_of(block, at_, node, curvature[node]);
        terms.matrix.insert(terms.matrix.end(), {{row, row, -decay},
                                                 {row, node, of_h},
                                                 {row, g, of_g},
                                                 {row, block_d * nodes_ + node, of_d}});
        terms.source[row] += of_h + of_g * vacuum;
      }
    }
  }

  std::span<const double> stops(size_t step) const override {
    return std::span(radau_scheme(discretisation_.stages[step]).nodes).last(1);
  }

  void finish_step(size_t /*step*/, std::span<const std::vector<Complex>> reached,
                   std::span<Complex> state) override {
    std::ranges::copy(reached.back(), state.begin());
  }

private:
  PointTerms terms_of(Block block, const Instant& at, size_t node, double curvature) const {
    const double span = at.length * at.s;
    const double per_xi = span / grid_.xi()[node];
    const auto [v, slope] = at.collisions[node];
    const Complex decay = equations_.attenuation(at, node);
    if (block == block_d) {
      return {decay, {0, -per_xi * at.mass2}, order_ == Order::all ? -per_xi * slope : 0, 0};
    }
    if (block == block_y) {
      return {decay, -4 * per_xi * slope, 4 * per_xi * curvature, 8 * span * slope};
    }
    return {{0, decay.imag()}, 0, -span * v, 0};
  }

  /// v_uu, by node.
  std::vector<double> curvatures(const Instant& at) {
    const std::vector<Collision>& above = above_.at(at.local.screening2);
    const std::vector<Collision>& below = below_.at(at.local.screening2);
    const double factor = at.local.strength / (2 * interval_);
    std::vector<double> found(nodes_);
    for (size_t node = 0; node < nodes_; ++node) {
      found[node] = factor * (above[node].log_slope - below[node].log_slope);
    }
    return found;
  }

  Order order_;
  const Discretisation& discretisation_;
  const LogGrid& grid_;
  size_t nodes_;
  EmissionEquations equations_;
  double interval_;      ///< in u, of the difference for v_uu
  CollisionCache above_; ///< v, that far on each side of the nodes
  CollisionCache below_;
  std::map<size_t, RadauStep> radau_steps_; ///< by their stages
  Instant at_;
};

} // namespace

MassiveState evolve_massive(const Emission& emission, Order order, const Resolution& resolution,
                            const Discretisation& discretisation, const Request& request) {
  MassiveEvolution evolution(emission, order, resolution, discretisation);
  std::vector<Complex> state = evolution.initial_state();
  integrate(evolution, state, request);
  const auto block = [&, nodes = discretisation.grid.size()](Block which) {
    const auto values = std::span(state).subspan(which * nodes, nodes);
    return std::vector(values.begin(), values.end());
  };
  return {block(block_y), block(block_n)};
}

} // namespace gluonscan
