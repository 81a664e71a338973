#pragma once

#include "solver/massive/massive_evolution.hpp"

namespace gluonscan {

/// Reads the spectra of a massive emission from Y, whose transform is (k^2 + m^2) times that of B:
/// equations (M11) and (M12) of docs/masses.md.
class MomentumReader {
public:
  /// For an integral up to K, the grid must serve the transforms up to this many times K.
  static constexpr double reach = 1.1;

  MomentumReader(const Medium& medium, const Resolution& resolution,
                 const Discretisation& discretisation, const MassiveState& state);

  /// The integral of r J0(kr) B over r.
  Complex transverse(double k);
  /// The integral of that over k dk, up to a finite bound.
  Complex integrated(double bound);

private:
  /// The next three are functions of t = k^2.
  double share_of_the_origin(double t) const;
  Complex smooth_part(double t);
  Complex wave_antiderivative(double t) const;

  double panel_end(double from) const;
  Complex panel(double from, double to);

  double mass2_;
  double time_; ///< of the medium's end
  double smallest_xi_;
  const Quadrature& rule_;
  /// The waves of the breaks gain at most `break_phase_` in an e-fold of t, and end here.
  double last_break_wave_ = 0;
  double break_phase_;
  ChirpTransform transform_;
  Complex at_origin_;  ///< the transform of Y at k = 0, from N
  double first_apart_; ///< from this t on, the wave is integrated apart from the rest

  std::vector<double> edges_{0}; ///< of the panels in t
  std::vector<Complex> sums_{0}; ///< up to each edge
};

} // namespace gluonscan
