#pragma once

#include "numerics/polynomial.hpp"
#include "numerics/stage_band.hpp"
#include "solver/antenna/wave_grid.hpp"
#include "solver/collision_cache.hpp"
#include "solver/estimate.hpp"

namespace gluonscan {

/// The amplitude f of equation (A2), on its way back in time. The grid holds phi = f/xi, which
/// obeys (A7) and is constant at small xi.
class BackwardAmplitude {
public:
  BackwardAmplitude(const Emission& gluon, Order order, const WaveGrid& grid, size_t stages);

  /// Takes phi from the time `late` to the time `early`, by Radau IIA collocation.
  void step(double late, double early, std::span<Complex> phi);

  const WaveGrid& grid() const { return grid_; }

  /// The rest is about the last step.
  double late() const { return late_; }
  double early() const { return early_; }
  /// Its part of R, which is the integral of -4i f'(s, 0).
  Complex emission() const;

  struct Value {
    Complex phi;
    Complex slope; ///< f'
  };
  Value at(double s, double xi) const;

private:
  void set_stage(size_t stage, double s, std::span<const Complex> phi);

  const Medium& medium_;
  Order order_;
  const WaveGrid& grid_;
  const RadauScheme& scheme_;
  CollisionCache shapes_;
  StageBand band_;

  double late_ = 0;
  double early_ = 0;
  std::vector<Complex> values_; ///< phi by node, and then at the start and at each stage
};

} // namespace gluonscan
