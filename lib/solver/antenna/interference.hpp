#pragma once

#include "numerics/wave_rule.hpp"
#include "solver/antenna/backward_amplitude.hpp"
#include "solver/resolution.hpp"

namespace gluonscan {

/// The integral J of equation (A3) at one angle, gathered step by step from the medium's end.
class Interference {
public:
  /// `opening` is u^2, and `finest` the medium's `finest_scale`.
  Interference(const Medium& medium, Order order, const Resolution& resolution, double finest,
               double opening);

  /// Adds the amplitude's last step, by equation (A9).
  void add_step(const BackwardAmplitude& amplitude);
  /// Once the steps have reached the time 0, the real part is J.
  Complex value() const { return later_; }

private:
  /// v of the dipole of the two legs.
  double decoherence_rate(double s) const;
  double panel_end(const WaveGrid& grid, double from, double last, double depth) const;
  Complex panel(const BackwardAmplitude& amplitude, double from, double to, double& depth) const;
  Complex vacuum_after(double s) const;

  const Medium& medium_;
  Order order_;
  const WaveRule& rule_;
  double opening_;
  double first_panel_;
  double opaque_depth_;
  Complex later_; ///< the integral over the times after the last step's earlier end
};

} // namespace gluonscan
