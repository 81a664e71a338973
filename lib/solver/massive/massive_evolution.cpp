#include "solver/massive/massive_evolution.hpp"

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

/// What a Radau step of some number of stages works in. The arrays go by stage, then node.
struct MassiveWork {
  MassiveWork(EmissionEquations& equations, size_t stages)
      : amplitude(equations, stages), row(round_up_to_lanes(equations.grid().size())),
        decay(stages * row), unknowns(stages * row), h(stages * row), g(stages * row),
        d(stages * row), curvatures(stages) {}

  RadauStep amplitude;
  size_t row;
  SplitArray decay;
  SplitArray unknowns;
  std::vector<Complex> h; ///< 1 + a
  std::vector<Complex> g; ///< E + g
  std::vector<Complex> d;
  std::vector<std::vector<double>> curvatures;
};

class MassiveEvolution final : public OpenEvolution {
public:
  MassiveEvolution(const Emission& emission, Order order, const Resolution& resolution,
                   const Discretisation& discretisation)
      : emission_(emission), order_(order), discretisation_(discretisation),
        grid_(discretisation.grid), nodes_(grid_.size()),
        equations_(emission, order, grid_, EmissionEquations::Unknowns::amplitude),
        interval_(curvature_interval * std::sqrt(resolution.accuracy)) {}

  std::span<const double> times() const override { return discretisation_.times; }

  /// At the first time s, from the time integrals of the vacuum's h and G: s E2 and s (E1 - E2).
  std::vector<Complex> initial_state() {
    const double s = times().front();
    equations_.evaluate(s / 2, 2, at_); // So that each term is multiplied by s.
    const std::vector<double>& curvature = curvatures(at_);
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
    const RadauScheme& scheme = radau_scheme(discretisation_.stages[step]);
    MassiveWork& work = works_.try_emplace(scheme.stages, equations_, scheme.stages).first->second;
    work.amplitude.take(times()[step], times()[step + 1], state);
    step_g(scheme, work, state.subspan(block_g * nodes_, nodes_));
    for (const Block block : {block_d, block_y, block_n}) {
      step_block(block, scheme, work, state.subspan(block * nodes_, nodes_));
    }
  }

  void add_terms(size_t step, double share, std::span<const Complex> state,
                 LinearTerms& terms) override {
    const double from = times()[step];
    const double to = times()[step + 1];
    equations_.evaluate(time_in_step(from, to, share), std::log(to / from), at_);
    equations_.add_terms(at_, state, terms);
    const std::vector<double>& curvature = curvatures(at_);
    for (size_t node = 0; node < nodes_; ++node) {
      const Complex vacuum = equations_.vacuum(at_, node);
      const size_t g = block_g * nodes_ + node;
      const auto [first, end] = equations_.neighbours(node);
      for (size_t other = first; other < end; ++other) {
        const auto unit = [other](size_t at) { return Complex(at == other ? 1 : 0); };
        terms.matrix.push_back({g, other, equations_.feed_of_g(at_, node, unit)});
      }
      terms.matrix.push_back({g, g, -equations_.attenuation(at_, node)});
      terms.source[g] += equations_.source_of_g(at_, node, vacuum);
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
  const std::vector<double>& curvatures(const Instant& at) {
    if (at.local.screening2 != shapes_screening2_) {
      shapes_screening2_ = at.local.screening2;
      const auto slope = [&](double xi) {
        return emission_.collision(Medium::Local{1, shapes_screening2_}, xi).log_slope;
      };
      const double ratio = std::exp(interval_);
      shapes_.clear();
      for (const double xi : grid_.xi()) {
        shapes_.push_back((slope(xi * ratio) - slope(xi / ratio)) / (2 * interval_));
      }
    }
    curvatures_ = shapes_;
    for (double& curvature : curvatures_) {
      curvature *= at.local.strength;
    }
    return curvatures_;
  }

  /// Also keeps what the later blocks need of each stage.
  void step_g(const RadauScheme& scheme, MassiveWork& work, std::span<Complex> g) {
    for (size_t stage = 0; stage < scheme.stages; ++stage) {
      const Instant& at = work.amplitude.instant(stage);
      const auto a = [&](size_t node) { return work.amplitude.amplitude(stage, node); };
      work.curvatures[stage] = curvatures(at);
      for (size_t node = 0, i = stage * work.row; node < nodes_; ++node, ++i) {
        work.h[i] = 1.0 + a(node);
        work.g[i] = equations_.vacuum(at, node);
        work.decay.set(i, equations_.attenuation(at, node));
        work.unknowns.set(i, scheme.row_sums[stage] * g[node] +
                                 equations_.source_of_g(at, node, work.g[i]) +
                                 equations_.feed_of_g(at, node, a));
      }
    }
    solve_stages(scheme, work, g);
    for (size_t i = 0; i < work.g.size(); ++i) {
      work.g[i] += work.unknowns[i];
    }
  }

  void step_block(Block block, const RadauScheme& scheme, MassiveWork& work,
                  std::span<Complex> values) const {
    for (size_t stage = 0; stage < scheme.stages; ++stage) {
      const Instant& at = work.amplitude.instant(stage);
      for (size_t node = 0, i = stage * work.row; node < nodes_; ++node, ++i) {
        const PointTerms terms = terms_of(block, at, node, work.curvatures[stage][node]);
        work.decay.set(i, terms.decay);
        work.unknowns.set(i, scheme.row_sums[stage] * values[node] + terms.of_h * work.h[i] +
                                 terms.of_g * work.g[i] + terms.of_d * work.d[i]);
      }
    }
    solve_stages(scheme, work, values);
    for (size_t i = 0; block == block_d && i < work.d.size(); ++i) {
      work.d[i] = work.unknowns[i];
    }
  }

  /// The last stage goes into `values`.
  void solve_stages(const RadauScheme& scheme, MassiveWork& work, std::span<Complex> values) const {
    solve_pointwise(scheme.derivative, scheme.stages, work.row, work.decay, work.unknowns);
    for (size_t node = 0; node < nodes_; ++node) {
      values[node] = work.unknowns[(scheme.stages - 1) * work.row + node];
    }
  }

  const Emission& emission_;
  Order order_;
  const Discretisation& discretisation_;
  const LogGrid& grid_;
  size_t nodes_;
  EmissionEquations equations_;
  double interval_;                     ///< in u, of the difference for v_uu
  std::map<size_t, MassiveWork> works_; ///< by their stages
  Instant at_;
  std::vector<double> shapes_; ///< v_uu at unit strength, for `shapes_screening2_`
  double shapes_screening2_ = -1;
  std::vector<double> curvatures_;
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
