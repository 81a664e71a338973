#pragma once

#include "solver/resolution.hpp"

/// A mass makes every result oscillate as exp(-i m^2 s), with a size that falls with m^2 s. The
/// steps follow that up to a phase which grows with the level, and damp it beyond. These are bounds
/// on what is so left out (docs/masses.md).
namespace gluonscan {

/// The phase that is followed for a result which is no integral over k or over time, and so keeps
/// more of the oscillation. It takes up to about a thousand steps.
inline double longest_mass_phase(const Resolution& resolution) {
  return 20 * resolution.break_phase;
}

/// The phase that the reading over time follows for these momenta.
double followed_phase(Spectrum kind, const Emission& emission, const Resolution& resolution,
                      std::span<const double> momenta);

/// What a fixed mass asks of the steps and the grid of `path_curve`. Without one it asks nothing.
class MassiveSteps {
public:
  /// `finest` is the smallest xi of the solution's structure, and `largest_k` is negative if only
  /// the spectrum without a bound is read.
  MassiveSteps(Spectrum kind, const Emission& emission, const Resolution& resolution, double finest,
               double largest_k, double followed);

  double first_time() const { return first_time_; }
  double first_node() const { return first_node_; }
  /// The longest step in ln(s), from the time s.
  double operator()(double s) const;

private:
  const Resolution& resolution_;
  double mass2_;
  double followed_; ///< of the phase
  double scale_;    ///< from this time on, every e-fold of time counts in full
  double first_time_;
  double first_node_;
};

/// A bound on the relative error of the rate at the time s, if the phase `followed` is followed.
double unfollowed_share(const Emission& emission, double s, double followed);

/// The same for a spectrum at the momentum or bound k, as an absolute error.
double unfollowed_in_spectrum(Spectrum kind, const Emission& emission, Order order, double followed,
                              double k);

} // namespace gluonscan
