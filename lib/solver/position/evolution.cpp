#include "solver/position/evolution.hpp"

#include "solver/position/radau_step.hpp"
#include "solver/position/wave_filter.hpp"

#include <map>

namespace gluonscan {
namespace {

class EmissionEvolution final : public OpenEvolution {
public:
  EmissionEvolution(EmissionEquations& equations, std::span<const double> times,
                    std::span<const size_t> stages, const AmplitudeReader& reader)
      : equations_(equations), nodes_(equations.grid().size()), times_(times), stages_(stages),
        reader_(reader) {}

  std::span<const double> times() const override { return times_; }

  void radau_step(size_t step, std::span<Complex> state) override {
    RadauStep& radau =
        radau_steps_.try_emplace(stages_[step], equations_, stages_[step]).first->second;
    StepAmplitudes amplitudes = start_reading(step, state);
    radau.take(times_[step], times_[step + 1], state);
    read(std::move(amplitudes),
         [&](size_t stage, size_t node) { return radau.amplitude(stage, node); });
    filter(step, state);
  }

  void add_terms(size_t step, double share, std::span<const Complex> state,
                 LinearTerms& terms) override {
    const double from = times_[step];
    const double to = times_[step + 1];
    equations_.evaluate(time_in_step(from, to, share), std::log(to / from), instant_);
    equations_.add_terms(instant_, state, terms);
  }

  std::span<const double> stops(size_t step) const override {
    const std::span nodes(radau_scheme(stages_[step]).nodes);
    return reader_ ? nodes : nodes.last(1);
  }

  void finish_step(size_t step, std::span<const std::vector<Complex>> reached,
                   std::span<Complex> state) override {
    read(start_reading(step, state),
         [&](size_t stage, size_t node) { return amplitude_in(reached[stage], node); });
    std::ranges::copy(reached.back(), state.begin());
    for (size_t node = 1; node < nodes_; ++node) {
      state[node] = amplitude_in(reached.back(), node);
    }
    filter(step, state);
  }

private:
  Complex amplitude_in(const std::vector<Complex>& state, size_t node) const {
    return equations_.is_gaussian()
               ? equations_.gaussian_amplitude(node, gaussian_width(equations_.grid(), state[0]))
               : state[node];
  }

  StepAmplitudes start_reading(size_t step, std::span<const Complex> state) const {
    const auto a = state.first(reader_ ? nodes_ : 0);
    return {times_[step], times_[step + 1], radau_scheme(stages_[step]), {a.begin(), a.end()}, {}};
  }

  template <class Amplitude> void read(StepAmplitudes amplitudes, const Amplitude& a) const {
    if (!reader_) {
      return;
    }
    for (size_t stage = 0; stage < amplitudes.scheme.stages; ++stage) {
      std::vector<Complex>& values = amplitudes.stages.emplace_back(nodes_);
      for (size_t node = 0; node < nodes_; ++node) {
        values[node] = a(stage, node);
      }
    }
    reader_(std::move(amplitudes));
  }

  void filter(size_t step, std::span<Complex> state) const {
    if (equations_.has_d()) {
      damp_waves(equations_.grid(), equations_.emission().profile(), times_[step], times_[step + 1],
                 state.subspan(nodes_, nodes_), state.last(nodes_));
    }
  }

  EmissionEquations& equations_;
  size_t nodes_;
  std::span<const double> times_;
  std::span<const size_t> stages_;
  const AmplitudeReader& reader_;
  std::map<size_t, RadauStep> radau_steps_; ///< by their stages
  Instant instant_;
};

} // namespace

double StepAmplitudes::stage_time(size_t stage) const {
  return time_in_step(from, to, scheme.nodes[stage]);
}

std::vector<Complex> evolve(EmissionEquations& equations, std::span<const double> times,
                            std::span<const size_t> stages, const Request& request,
                            const AmplitudeReader& reader) {
  std::vector<Complex> state = equations.initial_state(times.front());
  EmissionEvolution evolution(equations, times, stages, reader);
  integrate(evolution, state, request);
  return state;
}

} // namespace gluonscan
