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

/// The share of the rate at the time s that is in doubt, if the phase `followed` is followed.
double unfollowed_share(const Medium& medium, double s, double followed);

/// The same for the transverse spectrum at k, as an absolute error. It includes the waves of the
/// medium's breaks that lie beyond the level's `break_phase`.
double unfollowed_at(const Medium& medium, Order order, const Resolution& resolution,
                     double followed, double k);

/// The same for the spectrum up to a finite bound.
double unfollowed_below(const Medium& medium, Order order, const Resolution& resolution,
                        double followed, double bound);

} // namespace gluonscan
