#include "solver/position/helicity_flip.hpp"

#include "solver/position/radau_step.hpp"

#include <map>
#include <numeric>

namespace gluonscan {
namespace {

/// Taking b as constant left of the grid is an error of first order in the first node over the
/// finest scale, times two logarithms. So that ratio is the accuracy over this.
constexpr double room_for_the_flip = 30;

class FlipEvolution final : public OpenEvolution {
public:
  FlipEvolution(EmissionEquations& equations, std::span<const double> times,
                std::span<const size_t> stages, const AmplitudeReader& reader)
      : equations_(equations), grid_(equations.grid()), times_(times), stages_(stages),
        reader_(reader), stencils_(grid_.size()) {
    for (size_t node = 0; node < grid_.size(); ++node) {
      scalar_stencil(grid_, node, stencils_[node]);
    }
  }

  std::span<const double> times() const override { return times_; }

  void radau_step(size_t step, std::span<Complex> state) override {
    const RadauScheme& scheme = radau_scheme(stages_[step]);
    StageBand& band = bands_
                          .try_emplace(scheme.stages, grid_.size(), grid_.half_width(),
                                       scheme.derivative, scheme.stages)
                          .first->second;
    for (size_t stage = 0; stage < scheme.stages; ++stage) {
      state_terms(
          step, scheme.nodes[stage],
          [&](size_t node, size_t other, Complex decay) { band.couple(node, other, stage, decay); },
          [&](size_t node, Complex source) {
            band.set_source(node, stage, scheme.row_sums[stage] * state[node] + source);
          });
    }
    band.solve();
    std::vector reached(scheme.stages, std::vector<Complex>(grid_.size()));
    for (size_t stage = 0; stage < scheme.stages; ++stage) {
      for (size_t node = 0; node < grid_.size(); ++node) {
        reached[stage][node] = band.solution(node, stage);
      }
    }
    finish_step(step, reached, state);
  }

  void add_terms(size_t step, double share, std::span<const Complex> /*state*/,
                 LinearTerms& terms) override {
    state_terms(
        step, share,
        [&](size_t node, size_t other, Complex decay) {
          terms.matrix.push_back({node, other, -decay});
        },
        [&](size_t node, Complex source) { terms.source[node] += source; });
  }

  std::span<const double> stops(size_t step) const override {
    return radau_scheme(stages_[step]).nodes;
  }

  void finish_step(size_t step, std::span<const std::vector<Complex>> reached,
                   std::span<Complex> state) override {
    reader_({times_[step],
             times_[step + 1],
             radau_scheme(stages_[step]),
             {state.begin(), state.end()},
             {reached.begin(), reached.end()}});
    std::ranges::copy(reached.back(), state.begin());
  }

private:
  /// Equation (M4), as  db/dshare = -decay b + source.
  template <class Decay, class Source>
  void state_terms(size_t step, double share, const Decay& decay, const Source& source) {
    const double from = times_[step];
    const double to = times_[step + 1];
    equations_.evaluate(time_in_step(from, to, share), std::log(to / from), at_);
    for (size_t node = 0; node < grid_.size(); ++node) {
      const Stencil& stencil = stencils_[node];
      const Complex potential = equations_.potential(at_, node);
      const double kinetic = 4 * at_.s / grid_.xi()[node];
      const auto [first, end] = equations_.neighbours(node);
      for (size_t other = first; other < end; ++other) {
        const size_t i = other + grid_.half_width() - node;
        const Complex transport(2 * stencil.upwind[i], -kinetic * stencil.second[i]);
        decay(node, other, at_.length * transport + (other == node ? at_.length + potential : 0));
      }
      source(node, -potential * equations_.vacuum(at_, node) / 2.0);
    }
  }

  EmissionEquations& equations_;
  const LogGrid& grid_;
  std::span<const double> times_;
  std::span<const size_t> stages_;
  const AmplitudeReader& reader_;
  std::vector<Stencil> stencils_;
  std::map<size_t, StageBand> bands_; ///< by their stages
  Instant at_;
};

} // namespace

void scalar_stencil(const LogGrid& grid, size_t node, Stencil& weights) {
  grid.stencil(node, weights);
  if (node < grid.half_width()) { // The first node stands for those left of it.
    for (std::vector<double>* row : {&weights.first, &weights.upwind, &weights.second}) {
      (*row)[grid.half_width() - node] -= std::accumulate(row->begin(), row->end(), 0.0);
    }
  }
}

double first_node_for_flip(const Emission& emission, const Resolution& resolution,
                           double earliest) {
  if (emission.emitter.helicity_flip == 0) {
    return infinity;
  }
  const double finest =
      finest_scale(emission, std::min(earliest, emission.profile().first_change()));
  return finest * resolution.accuracy / room_for_the_flip;
}

void evolve_flip(EmissionEquations& equations, std::span<const double> times,
                 std::span<const size_t> stages, const Request& request,
                 const AmplitudeReader& reader) {
  std::vector<Complex> state(equations.grid().size());
  FlipEvolution evolution(equations, times, stages, reader);
  integrate(evolution, state, request);
}

} // namespace gluonscan
