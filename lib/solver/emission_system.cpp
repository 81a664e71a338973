#include "solver/emission_system.hpp"

#include "numerics/special.hpp"

#include <algorithm>
#include <utility>

namespace gluonscan {

EmissionSystem::EmissionSystem(const Medium& medium, Order order, const LogGrid& grid,
                               size_t stages, bool amplitude_only)
    : medium_(medium), order_(order), grid_(grid), scheme_(radau_scheme(stages)),
      amplitude_only_(amplitude_only), amplitude_evolves_(order == Order::all || medium.mass2 > 0),
      is_gaussian_(medium.has_gaussian_amplitude()), nodes_(grid.size()),
      padded_nodes_(round_up_to_lanes(nodes_)), width_(2 * grid.half_width() + 1),
      kinetic_(nodes_ * width_), advection_(nodes_ * width_), gradient_(nodes_ * width_),
      stage_times_(stages), locals_(stages), widths_(stages), collisions_(stages * nodes_),
      shapes_(nodes_), matrix_(nodes_ * stages, grid.half_width() * stages),
      amplitude_(matrix_.padded_rows()), shift_(stages * padded_nodes_),
      vacuum_(stages * padded_nodes_), unknowns_(stages * padded_nodes_) {
  Stencil stencil;
  for (size_t node = 0; node < nodes_; ++node) {
    grid.stencil(node, stencil);
    const double scale = 4 / grid.xi()[node];
    for (size_t i = 0; i < width_; ++i) {
      kinetic_[node * width_ + i] = scale * (stencil.second[i] - stencil.first[i]);
      advection_[node * width_ + i] = 2 * stencil.upwind[i];
      gradient_[node * width_ + i] = scale * stencil.first[i];
    }
  }
}

std::vector<Complex> EmissionSystem::initial_state(double s) {
  std::vector<Complex> state(3 * nodes_);
  if (amplitude_only_ || s <= medium_.profile.start()) {
    return state;
  }
  stage_times_[0] = s / 2;
  evaluate_medium(0);
  for (size_t node = 0; node < nodes_; ++node) {
    // The time integral of the vacuum's G is s (E1 - E2).
    const double size = grid_.xi()[node] / (4 * s);
    const Complex difference =
        size > 1e5 ? -1 / square(size)
                   : scaled_exponential_integral(std::log(size)) * Complex(1, -size) - 1.0;
    state[2 * nodes_ + node] = -s * collisions_[node].log_slope / grid_.xi()[node] * difference;
  }
  return state;
}

void EmissionSystem::step(double from, double to, std::span<Complex> state) {
  const double step = std::log(to / from);
  for (size_t stage = 0; stage < scheme_.stages; ++stage) {
    // The ends are exact, so that a stage never falls on the wrong side of a jump.
    const double s = from * std::exp(step * scheme_.nodes[stage]);
    stage_times_[stage] =
        stage + 1 == scheme_.stages ? to : std::clamp(s, std::nextafter(from, to), to);
    evaluate_medium(stage);
  }
  if (amplitude_evolves_) {
    if (is_gaussian_) {
      solve_gaussian(step, gaussian_width(grid_, state[0]));
    } else {
      solve_amplitude(step, state.first(nodes_));
    }
    for (size_t node = 0; node < nodes_; ++node) {
      state[node] = amplitude(scheme_.stages - 1, node);
    }
  }
  if (!amplitude_only_) {
    solve_broadening(step, state.subspan(nodes_, nodes_), state.last(nodes_));
    if (const auto& breaks = medium_.profile.breaks(); !breaks.empty() && from >= breaks[0].time) {
      damp_waves(from, to, 1, state.subspan(nodes_, nodes_));
      damp_waves(from, to, 3, state.last(nodes_));
    }
  }
}

std::vector<Complex> EmissionSystem::amplitudes(size_t stage) const {
  std::vector<Complex> values(nodes_);
  for (size_t node = 0; node < nodes_; ++node) {
    values[node] = amplitude(stage, node);
  }
  return values;
}

void EmissionSystem::evaluate_medium(size_t stage) {
  const Medium::Local local = medium_.at(stage_times_[stage]);
  locals_[stage] = local;
  if (local.screening2 != shapes_screening2_) {
    shapes_screening2_ = local.screening2;
    for (size_t node = 0; node < nodes_; ++node) {
      shapes_[node] = medium_.collision(Medium::Local{1, local.screening2}, grid_.xi()[node]);
    }
  }
  for (size_t node = 0; node < nodes_; ++node) {
    collisions_[stage * nodes_ + node] = {local.strength * shapes_[node].value,
                                          local.strength * shapes_[node].log_slope};
  }
}

void EmissionSystem::solve_amplitude(double step, std::span<const Complex> a) {
  const size_t stages = scheme_.stages;
  const size_t half_width = grid_.half_width();
  matrix_.clear();
  for (size_t node = 0; node < nodes_; ++node) {
    const size_t first = node < half_width ? half_width - node : 0;
    const size_t end = std::min(width_, nodes_ + half_width - node);
    for (size_t stage = 0; stage < stages; ++stage) {
      const size_t row = node * stages + stage;
      const double span = step * stage_times_[stage];
      for (size_t i = first; i < end; ++i) {
        matrix_.add(row, (node + i - half_width) * stages + stage,
                    {step * advection_[node * width_ + i], -span * kinetic_[node * width_ + i]});
      }
      for (size_t other = 0; other < stages; ++other) {
        matrix_.add(row, node * stages + other, scheme_.derivative[stage * stages + other]);
      }
      const Complex potential(span * absorption(stage, node),
                              span * medium_.mass2 * locals_[stage].screening2);
      matrix_.add(row, row, potential);
      amplitude_.set(row, scheme_.row_sums[stage] * a[node] - potential);
    }
  }
  matrix_.solve(amplitude_);
}

/// dw/dtau = s (v/xi - 4i w^2) - 2w, by Newton's method.
void EmissionSystem::solve_gaussian(double step, Complex start) {
  const size_t stages = scheme_.stages;
  std::fill(widths_.begin(), widths_.end(), start);
  double change = infinity;
  for (int iteration = 0; iteration < 60 && change > 1e-9; ++iteration) {
    for (size_t stage = 0; stage < stages; ++stage) {
      const double span = step * stage_times_[stage];
      const Complex w = widths_[stage];
      shift_.set(stage * lanes, 2 * step + Complex(0, 8 * span) * w);
      unknowns_.set(stage * lanes, scheme_.row_sums[stage] * start + Complex(0, 4 * span) * w * w +
                                       span * absorption(stage, 0) / grid_.xi()[0]);
    }
    solve_pointwise(scheme_.derivative, stages, lanes, shift_, unknowns_);
    change = 0;
    for (size_t stage = 0; stage < stages; ++stage) {
      const Complex w = unknowns_[stage * lanes];
      change = std::max(change, std::abs(w - widths_[stage]) / (std::abs(w) + 1e-300));
      widths_[stage] = w;
    }
  }
  for (size_t node = 0; node < nodes_; ++node) {
    for (size_t stage = 0; stage < stages; ++stage) {
      amplitude_.set(node * stages + stage, exp_minus_one(-widths_[stage] * grid_.xi()[node]));
    }
  }
}

Complex EmissionSystem::current(size_t stage, size_t node) const {
  if (is_gaussian_) {
    const Complex a = amplitude(stage, node);
    return a + Complex(0, 4 * stage_times_[stage]) * widths_[stage] * (1.0 + a);
  }
  const size_t half_width = grid_.half_width();
  const size_t end = std::min(width_, nodes_ + half_width - node);
  Complex gradient = 0;
  for (size_t i = node < half_width ? half_width - node : 0; i < end; ++i) {
    gradient += gradient_[node * width_ + i] * amplitude(stage, node + i - half_width);
  }
  return amplitude(stage, node) + stage_times_[stage] * Complex(gradient.imag(), -gradient.real());
}

void EmissionSystem::solve_broadening(double step, std::span<Complex> g, std::span<Complex> d) {
  const size_t stages = scheme_.stages;
  const size_t last_stage = (stages - 1) * padded_nodes_;
  for (size_t stage = 0; stage < stages; ++stage) {
    const double s = stage_times_[stage];
    const double log_4s = std::log(4 * s);
    const double frequency = step / (4 * s);
    for (size_t node = 0, at = stage * padded_nodes_; node < nodes_; ++node, ++at) {
      const double damping = step * s * absorption(stage, node);
      const Complex vacuum = scaled_exponential_integral(grid_.u()[node] - log_4s);
      shift_.set(at, {damping, -frequency * grid_.xi()[node]});
      vacuum_.set(at, vacuum);
      unknowns_.set(at, amplitude_evolves_ ? scheme_.row_sums[stage] * g[node] - damping * vacuum +
                                                 step * current(stage, node)
                                           : 0);
    }
  }
  if (amplitude_evolves_) {
    solve_pointwise(scheme_.derivative, stages, padded_nodes_, shift_, unknowns_);
  }
  for (size_t node = 0; node < nodes_; ++node) {
    g[node] = unknowns_[last_stage + node];
    const double measure = step / grid_.xi()[node];
    for (size_t stage = 0, at = node; stage < stages; ++stage, at += padded_nodes_) {
      const double source =
          measure * stage_times_[stage] * collisions_[stage * nodes_ + node].log_slope;
      unknowns_.set(at, scheme_.row_sums[stage] * d[node] - source * (vacuum_[at] + unknowns_[at]));
    }
  }
  solve_pointwise(scheme_.derivative, stages, padded_nodes_, shift_, unknowns_);
  for (size_t node = 0; node < nodes_; ++node) {
    d[node] = unknowns_[last_stage + node];
  }
}

/// A break leaves a wave that shortens with time. Long steps damp it before it outgrows the grid,
/// but short ones let it alias, so a filter of high order takes it out on its way there. The values
/// fall as xi^-decay.
void EmissionSystem::damp_waves(double from, double to, int decay,
                                std::span<Complex> values) const {
  const size_t reach = grid_.interpolation_reach();
  const std::vector<double>& xi = grid_.xi();
  std::vector<double> flattening(nodes_, 1);
  std::vector<Complex> rough(nodes_);
  for (size_t node = 0; node < nodes_; ++node) {
    for (int power = 0; power < decay; ++power) {
      flattening[node] *= 1 + xi[node] / (6 * to);
    }
    rough[node] = flattening[node] * values[node];
  }
  for (size_t pass = 1; pass <= reach; ++pass) {
    Complex left = rough[pass - 1];
    for (size_t node = pass; node + pass < nodes_; ++node) {
      left = std::exchange(rough[node], (2.0 * rough[node] - left - rough[node + 1]) / 4.0);
    }
  }
  for (size_t node = reach; node + reach < nodes_; ++node) {
    // The radians a node that the wave has gained in this step.
    const double gain = (xi[node + 1] - xi[node]) * (1 / from - 1 / to) / 4;
    values[node] -= std::min(1.0, 8 * gain) / flattening[node] * rough[node];
  }
}

} // namespace gluonscan
