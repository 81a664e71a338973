#include "fireball/hydro/fluid.hpp"

/// The kernels are plain loops over whole arrays, which the compiler vectorises. They hold no sum
/// over cells, so every instruction set gives the same bits.
namespace gluonscan {
namespace {

/// An empty cell holds this energy density in GeV^4: 4e-8 of that at the crossover.
constexpr float vacuum_energy = 1e-10F;
/// The most that |T^{ti}|/T^{tt} may be, at a gamma of about 8. Only cells next to the vacuum reach
/// it.
constexpr float most_momentum = 0.995F;
/// No matter here has faster sound than a gas of massless particles.
constexpr float fastest_sound = 0.57735F;

inline float lesser(float a, float b) { return a < b ? a : b; }
inline float greater(float a, float b) { return a > b ? a : b; }

/// Half the change across a cell, by van Leer's monotonised central limiter.
inline float half_slope(float before, float here, float after) {
  const float left = here - before;
  const float right = after - here;
  const float central = 0.25F * (left + right);
  return greater(lesser(lesser(left, right), central), 0) +
         lesser(greater(greater(left, right), central), 0);
}

/// The fluid on one side of a face. The components are t, across the face, and along it.
struct FaceSide {
  float speed; ///< across the face
  float density_t, density_across, density_along;
  float flux_across, flux_along; ///< The flux of energy is the density of momentum.

  FaceSide(float root, float stiffness, float across, float along) {
    const float energy = (root * root) * (root * root);
    const float pressure = stiffness * energy;
    const float enthalpy = energy + pressure;
    const float gamma = std::sqrt(1 + across * across + along * along);
    speed = across / gamma;
    density_t = enthalpy * gamma * gamma - pressure;
    density_across = enthalpy * gamma * across;
    density_along = enthalpy * gamma * along;
    flux_across = enthalpy * across * across + pressure;
    flux_along = enthalpy * across * along;
  }
};

/// The flux between each cell c and the cell c + next.
GLUONSCAN_VECTORISED void face_fluxes(size_t cells, size_t next, const float* __restrict root,
                                      const float* __restrict stiffness,
                                      const float* __restrict across, const float* __restrict along,
                                      float* __restrict flux_t, float* __restrict flux_across,
                                      float* __restrict flux_along) {
  for (size_t c = next; c < cells - 2 * next; ++c) {
    const auto from_left = [=](const float* f) {
      return f[c] + half_slope(f[c - next], f[c], f[c + next]);
    };
    const auto from_right = [=](const float* f) {
      return f[c + next] - half_slope(f[c], f[c + next], f[c + 2 * next]);
    };
    const float shared = 0.5F * (stiffness[c] + stiffness[c + next]);
    const FaceSide left(from_left(root), shared, from_left(across), from_left(along));
    const FaceSide right(from_right(root), shared, from_right(across), from_right(along));

    // The speeds of the fastest signals to the right and to the left
    const float high = greater(left.speed, right.speed);
    const float low = lesser(left.speed, right.speed);
    const float rightward = greater((fastest_sound + high) / (1 + fastest_sound * high), 0);
    const float leftward = greater((fastest_sound - low) / (1 - fastest_sound * low), 0);
    const float of_left = rightward / (rightward + leftward);
    const auto flux = [=](float flux_left, float flux_right, float jump) {
      return flux_right + of_left * (flux_left - flux_right - leftward * jump);
    };
    flux_t[c] = flux(left.density_across, right.density_across, right.density_t - left.density_t);
    flux_across[c] =
        flux(left.flux_across, right.flux_across, right.density_across - left.density_across);
    flux_along[c] =
        flux(left.flux_along, right.flux_along, right.density_along - left.density_along);
  }
}

/// An Euler step of one component of (H2), averaged with its value at the start.
struct EulerStep {
  float of_fluxes;      ///< t dt/dx
  float of_pressure;    ///< dt for the energy, and else 0
  float share_of_start; ///< 0 in Heun's first stage, and 1/2 in the second
};

GLUONSCAN_VECTORISED void
update_density(size_t cells, size_t stride, EulerStep step, const float* __restrict flux_x,
               const float* __restrict flux_y, const float* __restrict energy,
               const float* __restrict stiffness, const float* __restrict inside,
               const float* __restrict at_start, float* __restrict density) {
  for (size_t c = stride; c < cells; ++c) {
    const float outflow = (flux_x[c] - flux_x[c - stride]) + (flux_y[c] - flux_y[c - 1]);
    const float stepped =
        density[c] - step.of_fluxes * outflow - step.of_pressure * stiffness[c] * energy[c];
    density[c] = inside[c] * (stepped + step.share_of_start * (at_start[c] - stepped));
  }
}

/// Makes t T^{t mu} those of a fluid, where a step has left a nearly empty cell with a negative
/// energy or too much momentum.
GLUONSCAN_VECTORISED void keep_physical(size_t cells, float time, float* __restrict density_t,
                                        float* __restrict density_x, float* __restrict density_y) {
  const float least = time * vacuum_energy;
  for (size_t c = 0; c < cells; ++c) {
    // A momentum that is nothing beside the vacuum's energy would soon be a slow, subnormal float.
    const float x = std::abs(density_x[c]) > 1e-6F * least ? density_x[c] : 0;
    const float y = std::abs(density_y[c]) > 1e-6F * least ? density_y[c] : 0;
    density_t[c] = greater(density_t[c], least);
    const float allowed = most_momentum * density_t[c];
    const float share = allowed / greater(std::sqrt(x * x + y * y), allowed);
    density_x[c] = share * x;
    density_y[c] = share * y;
  }
}

/// With E = T^{tt}, M = |T^{ti}| and k = p/e, the speed solves k M v^2 - (1 + k) E v + M = 0, and
/// e = E - M v. k changes so slowly with e that two rounds from its last value find it.
GLUONSCAN_VECTORISED void
find_rest_frames(size_t cells, float time, const float* __restrict stiffness_table,
                 const float* __restrict density_t, const float* __restrict density_x,
                 const float* __restrict density_y, float* __restrict energy,
                 float* __restrict root, float* __restrict stiffness, float* __restrict flow_x,
                 float* __restrict flow_y) {
  const float per_time = 1 / time;
  for (size_t c = 0; c < cells; ++c) {
    const float per_energy = 1 / density_t[c];
    const float x = density_x[c] * per_energy;
    const float y = density_y[c] * per_energy;
    const float ratio2 = x * x + y * y; // (M/E)^2
    const auto speed_over_ratio = [=](float k) {
      return 2 / (1 + k + std::sqrt((1 + k) * (1 + k) - 4 * k * ratio2));
    };
    const float total = density_t[c] * per_time;
    const float guess = total * (1 - ratio2 * speed_over_ratio(stiffness[c]));
    const float factor = speed_over_ratio(OctaveTable::look_up(stiffness_table, guess));
    const float gamma = 1 / std::sqrt(1 - ratio2 * factor * factor);
    const float found = total * (1 - ratio2 * factor);
    energy[c] = found;
    root[c] = std::sqrt(std::sqrt(found));
    stiffness[c] = OctaveTable::look_up(stiffness_table, found);
    flow_x[c] = gamma * factor * x;
    flow_y[c] = gamma * factor * y;
  }
}

} // namespace

Fluid::Fluid(const MatterTables& matter, double time, const State& state)
    : matter_(matter), time_(time), state_(state) {
  load(state, state.energy.window);
}

void Fluid::move_window(const Window& window) {
  if (window != this->window()) {
    const State old = std::move(state_);
    load(old, window);
  }
}

void Fluid::load(const State& state, const Window& window) {
  const Plane empty(state.energy.cell, window.widened(rim));
  const size_t cells = empty.values.size();
  state_ = {empty, empty, empty};
  window.for_each_shared(state.energy.window, [&](long i, long j) {
    state_.energy.at(i, j) = state.energy.at(i, j);
    state_.flow_x.at(i, j) = state.flow_x.at(i, j);
    state_.flow_y.at(i, j) = state.flow_y.at(i, j);
  });
  root_ = stiffness_ = inside_ = empty.values;
  window.for_each([&](long i, long j) { inside_[empty.window.index(i, j)] = 1; });
  for (Densities* densities : {&conserved_, &flux_x_, &flux_y_}) {
    densities->fill(empty.values);
  }
  const auto time = static_cast<float>(time_);
  for (size_t c = 0; c < cells; ++c) {
    float& energy = state_.energy.values[c];
    energy = greater(energy, vacuum_energy);
    root_[c] = std::sqrt(std::sqrt(energy));
    stiffness_[c] = matter_.stiffness_of_energy(energy);
    const FaceSide fluid(root_[c], stiffness_[c], state_.flow_x.values[c], state_.flow_y.values[c]);
    conserved_[0][c] = time * fluid.density_t;
    conserved_[1][c] = time * fluid.density_across;
    conserved_[2][c] = time * fluid.density_along;
  }
}

void Fluid::advance_to(double time) {
  // The margin keeps rounding from adding a step.
  const size_t steps = count_up((time - time_) / (courant_number * state_.energy.cell) - 1e-9);
  for (size_t left = steps; left > 0; --left) {
    const double step = (time - time_) / to_real(left);
    at_start_ = conserved_;
    euler_step(step, 0);
    euler_step(step, 0.5F);
  }
}

/// Both of Heun's stages end at the step's last time, and the first moves the clock there.
void Fluid::euler_step(double step, float share_of_start) {
  const size_t cells = root_.size();
  const size_t stride = state_.energy.window.stride();
  float* energy = state_.energy.values.data();
  float* flow_x = state_.flow_x.values.data();
  float* flow_y = state_.flow_y.values.data();
  face_fluxes(cells, stride, root_.data(), stiffness_.data(), flow_x, flow_y, flux_x_[0].data(),
              flux_x_[1].data(), flux_x_[2].data());
  face_fluxes(cells, 1, root_.data(), stiffness_.data(), flow_y, flow_x, flux_y_[0].data(),
              flux_y_[2].data(), flux_y_[1].data());
  for (size_t mu = 0; mu < conserved_.size(); ++mu) {
    const EulerStep euler{static_cast<float>(time_ * step / state_.energy.cell),
                          mu == 0 ? static_cast<float>(step) : 0, share_of_start};
    update_density(cells, stride, euler, flux_x_[mu].data(), flux_y_[mu].data(), energy,
                   stiffness_.data(), inside_.data(), at_start_[mu].data(), conserved_[mu].data());
  }
  time_ += share_of_start == 0 ? step : 0;
  const auto time = static_cast<float>(time_);
  keep_physical(cells, time, conserved_[0].data(), conserved_[1].data(), conserved_[2].data());
  find_rest_frames(cells, time, matter_.stiffness_of_energy.lines(), conserved_[0].data(),
                   conserved_[1].data(), conserved_[2].data(), energy, root_.data(),
                   stiffness_.data(), flow_x, flow_y);
}

} // namespace gluonscan
