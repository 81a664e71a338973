#include "solver/pattern/harmonic_evolution.hpp"

#include "solver/pattern/radial_system.hpp"
#include "solver/pattern/stage_modes.hpp"

#include <algorithm>
#include <array>

namespace gluonscan {
namespace {

/// Where the medium changes within a step, that change is iterated to this share of the accuracy.
constexpr double iteration_share = 0.1;
/// An iteration usually gains a factor of 30. So many mean that it doesn't converge.
constexpr int most_iterations = 60;
/// A step of the same length up to rounding keeps the factors of the one before.
constexpr double same_length = 1e-11;
/// Added to every source, so that the amplitude's far tail has no subnormal numbers, which are
/// slow.
constexpr double least_source = 1e-120;

/// What the kernels need of one step. Their arrays are by stage or mode, and then by node.
struct StepView {
  const StageModes& modes;
  const StageTables::Entry* medium;
  const double* mean_absorption;
  const double* mass;
  size_t first_node;
  size_t nodes;
};

GLUONSCAN_VECTORISED void set_step_start(const StepView& step, double length,
                                         const ComplexQuad* start, ComplexQuad* sources) {
  for (size_t mode = 0; mode < step.modes.stages; ++mode) {
    const Complex weight = step.modes.of_start[mode] / length;
    for (size_t node = step.first_node; node < step.nodes; ++node) {
      ComplexQuad source = start[node] * (weight * step.mass[node]);
      source.real += least_source;
      sources[mode * step.nodes + node] = source;
    }
  }
}

/// Moves the stages' deviations from the mean v to the right-hand side.
GLUONSCAN_VECTORISED void subtract_deviations(const StepView& step, const ComplexQuad* stages,
                                              const ComplexQuad* sources, ComplexQuad* modes) {
  std::array<ComplexQuad, max_radau_stages> absorbed;
  for (size_t node = step.first_node; node < step.nodes; ++node) {
    for (size_t stage = 0; stage < step.modes.stages; ++stage) {
      const size_t place = stage * step.nodes + node;
      absorbed[stage] =
          stages[place] *
          (step.mass[node] * (step.medium[place].absorption - step.mean_absorption[node]));
    }
    for (size_t mode = 0; mode < step.modes.stages; ++mode) {
      ComplexQuad sum = sources[mode * step.nodes + node];
      for (size_t stage = 0; stage < step.modes.stages; ++stage) {
        sum -= absorbed[stage] * step.modes.to_modes(mode, stage);
      }
      modes[mode * step.nodes + node] = sum;
    }
  }
}

/// Returns the squared change of the stages, over their squared size.
GLUONSCAN_VECTORISED double update_stages(const StepView& step, const ComplexQuad* modes,
                                          ComplexQuad* stages) {
  Quad change{};
  Quad size{};
  for (size_t node = step.first_node; node < step.nodes; ++node) {
    for (size_t stage = 0; stage < step.modes.stages; ++stage) {
      ComplexQuad sum;
      for (size_t mode = 0; mode < step.modes.stages; ++mode) {
        sum += modes[mode * step.nodes + node] * step.modes.to_stages(stage, mode);
      }
      ComplexQuad old = stages[stage * step.nodes + node];
      stages[stage * step.nodes + node] = sum;
      old -= sum;
      change += step.mass[node] * (old.real * old.real + old.imag * old.imag);
      size += step.mass[node] * (sum.real * sum.real + sum.imag * sum.imag);
    }
  }
  return (change[0] + change[1] + change[2] + change[3]) / (size[0] + size[1] + size[2] + size[3]);
}

GLUONSCAN_VECTORISED void gather_stages(const StepView& step, const ComplexQuad* stages,
                                        ComplexQuad* laplacian, ComplexQuad* slope) {
  for (size_t stage = 0; stage < step.modes.stages; ++stage) {
    for (size_t node = step.first_node; node < step.nodes; ++node) {
      const size_t place = stage * step.nodes + node;
      laplacian[node] += stages[place] * step.medium[place].laplacian;
      slope[node] += stages[place] * step.medium[place].slope;
    }
  }
}

/// Four harmonics of one sign, by node.
struct HarmonicState {
  HarmonicState(double sign, size_t nodes)
      : sign(sign), amplitude(nodes), laplacian(nodes), slope(nodes) {}

  double sign;
  std::vector<ComplexQuad> amplitude;
  std::vector<ComplexQuad> laplacian;
  std::vector<ComplexQuad> slope;
};

/// Takes Radau steps for a block of harmonics. Those of n and -n share their factors.
class BlockStepper {
public:
  BlockStepper(const RadialMesh& mesh, const StageModes& modes, HarmonicBlock block,
               double accuracy)
      : mesh_(mesh), modes_(modes), block_(block), accuracy_(accuracy),
        systems_(modes.stages, RadialSystem(mesh, block)), mean_(mesh.size()),
        sources_(modes.stages * mesh.size()), in_modes_(sources_.size()), stages_(sources_.size()) {
  }

  size_t first_node() const { return block_.first_element * mesh_.degree(); }

  void prepare(double length, std::span<const StageTables::Entry> medium) {
    medium_ = medium;
    is_constant_ = true;
    bool is_as_before = std::abs(length - length_) <= same_length * length;
    for (size_t node = first_node(); node < mesh_.size(); ++node) {
      double least = infinity;
      double most = -infinity;
      for (size_t place = node; place < medium.size(); place += mesh_.size()) {
        least = std::min(least, medium[place].absorption);
        most = std::max(most, medium[place].absorption);
      }
      is_constant_ = is_constant_ && least == most;
      is_as_before = is_as_before && mean_[node] == (least + most) / 2;
      mean_[node] = (least + most) / 2;
    }
    if (!is_as_before) {
      length_ = length;
      for (size_t mode = 0; mode < modes_.stages; ++mode) {
        systems_[mode].factorise(modes_.rates[mode] / length, mean_);
      }
    }
  }

  void advance(HarmonicState& state, const MovingLeg::Source& source) {
    const size_t nodes = mesh_.size();
    const StepView step{modes_,       medium_.data(), mean_.data(), mesh_.mass().data(),
                        first_node(), nodes};
    set_step_start(step, length_, state.amplitude.data(), sources_.data());
    add_source(source, state.sign);
    in_modes_ = sources_;
    for (int iteration = 0;; ++iteration) {
      for (size_t mode = 0; mode < modes_.stages; ++mode) {
        systems_[mode].solve(std::span(in_modes_).subspan(mode * nodes, nodes));
      }
      const double change = update_stages(step, in_modes_.data(), stages_.data());
      if (is_constant_ || (iteration > 0 && change <= square(iteration_share * accuracy_))) {
        break;
      }
      if (iteration == most_iterations) {
        throw OutOfReach("the medium changes too fast for the steps of the antenna's pattern");
      }
      subtract_deviations(step, stages_.data(), sources_.data(), in_modes_.data());
    }
    gather_stages(step, stages_.data(), state.laplacian.data(), state.slope.data());
    std::ranges::copy(std::span(stages_).last(nodes), state.amplitude.begin());
  }

private:
  void add_source(const MovingLeg::Source& source, double sign) {
    const size_t stages = modes_.stages;
    const Quad orders = sign * (Quad{0, 1, 2, 3} + to_real(block_.first_order));
    for (size_t i = 0; i < source.common.size() / stages; ++i) {
      for (size_t mode = 0; mode < stages; ++mode) {
        Complex common = 0;
        Complex per_order = 0;
        for (size_t stage = 0; stage < stages; ++stage) {
          common += modes_.to_modes(mode, stage) * source.common[i * stages + stage];
          per_order += modes_.to_modes(mode, stage) * source.per_order[i * stages + stage];
        }
        sources_[mode * mesh_.size() + source.first_node + i] +=
            {common.real() + orders * per_order.real(), common.imag() + orders * per_order.imag()};
      }
    }
  }

  const RadialMesh& mesh_;
  const StageModes& modes_;
  HarmonicBlock block_;
  double accuracy_;
  std::vector<RadialSystem> systems_; ///< by mode
  std::vector<double> mean_;          ///< v in those systems
  double length_ = 0;
  std::span<const StageTables::Entry> medium_;
  bool is_constant_ = true;
  std::vector<ComplexQuad> sources_;
  std::vector<ComplexQuad> in_modes_;
  std::vector<ComplexQuad> stages_;
};

Complex lane_of(const ComplexQuad& values, size_t lane) {
  return {values.real[lane], values.imag[lane]};
}

} // namespace

SummedHarmonics evolve_harmonics(const PatternGrid& grid, const RadialMesh& mesh,
                                 const StageTables& tables, const MovingLeg& leg,
                                 const Request& request) {
  const StageModes modes(grid.level().stages);
  SummedHarmonics found{leg.is_at_rest() ? 2 : grid.harmonics(), {}};
  found.sums.resize(mesh.size() * found.orders);
  for (size_t first = 0; first < found.orders; first += quad) {
    BlockStepper stepper(mesh, modes, {first, grid.first_element(first)}, grid.level().accuracy);
    HarmonicState up(1, mesh.size());
    HarmonicState down(-1, mesh.size());
    bool has_started = false;
    for (size_t step = 0; step < grid.steps(); ++step) {
      const MovingLeg::Source& source = leg.source(step);
      const size_t last_node = source.first_node + source.common.size() / modes.stages;
      has_started = has_started || last_node > stepper.first_node() + 1;
      if (has_started) {
        request.checkpoint();
        stepper.prepare(grid.times()[step + 1] - grid.times()[step], tables.of_step(step));
        stepper.advance(up, source);
        if (!leg.is_at_rest()) {
          stepper.advance(down, source);
        }
      }
    }
    for (size_t order = first; order < std::min(first + quad, found.orders); ++order) {
      const size_t lane = order - first;
      for (size_t node = 0; node < mesh.size() && (order == 1 || !leg.is_at_rest()); ++node) {
        found.sums[node * found.orders + order] = {
            lane_of(up.laplacian[node], lane), lane_of(up.slope[node], lane),
            lane_of(down.laplacian[node], lane), lane_of(down.slope[node], lane)};
      }
    }
  }
  return found;
}

} // namespace gluonscan
