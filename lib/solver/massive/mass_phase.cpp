#include "solver/massive/mass_phase.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// An oscillation that is followed with the wrong phase is off by twice its size.
constexpr double wrong_phase = 2;
/// For v in proportion to xi, the rate oscillates by this over m^2 s of its helicity flip, and by
/// this over (m^2 s)^2 of the rest.
constexpr double rate_oscillation = 6;

/// The size of the wave that an abrupt change leaves at k: the massless one, with k^2 + m^2 for
/// k^2. No wave is narrower in k^2 than one over its time.
double massive_wave(const Medium& medium, Order order, const Profile::Break& change, double k) {
  const double k2 = k * k + 1 / change.time;
  return oscillation_size(medium, change, std::sqrt(k2), order == Order::all) *
         std::pow(k2 / (k2 + medium.fixed_mass2), 3);
}

/// Adds up `size` over the changes whose waves at k aren't resolved. The medium's end is one of
/// them, but only the mass's phase can hide its wave.
template <class Size>
double sum_of_waves(const Medium& medium, const Resolution& resolution, double followed, double k,
                    const Size& size) {
  const auto is_unfollowed = [&](double s) { return medium.fixed_mass2 * s > followed; };
  double sum_of_squares = 0;
  for (const Profile::Break& change : medium.profile.breaks()) {
    if (is_unfollowed(change.time) || k * k * change.time > resolution.break_phase) {
      sum_of_squares += square(size(change, is_unfollowed(change.time)));
    }
  }
  if (const double end = medium.profile.end(); is_unfollowed(end)) {
    const Profile::Value last = medium.profile.at(end);
    sum_of_squares += square(wrong_phase * size({end, last, {0, last.flow}, {0, 0}}, true));
  }
  return wrong_phase * std::sqrt(sum_of_squares);
}

} // namespace

double unfollowed_share(const Medium& medium, double s, double followed) {
  const double phase = (std::max(medium.mass2, 0.0) + medium.fixed_mass2) * s;
  if (medium.fixed_mass2 == 0 || phase <= followed) {
    return 0;
  }
  const double flip_share = std::min(medium.helicity_flip * s / phase, 1.0);
  return wrong_phase * rate_oscillation / phase * (flip_share + 1 / phase);
}

double unfollowed_at(const Medium& medium, Order order, const Resolution& resolution,
                     double followed, double k) {
  return sum_of_waves(medium, resolution, followed, k, [&](const Profile::Break& change, bool) {
    return massive_wave(medium, order, change, k);
  });
}

double unfollowed_below(const Medium& medium, Order order, const Resolution& resolution,
                        double followed, double bound) {
  // The integral of a wave over k comes from its two ends, unless they are close.
  return sum_of_waves(
      medium, resolution, followed, bound, [&](const Profile::Break& change, bool at_every_k) {
        const double ends = massive_wave(medium, order, change, bound) +
                            (at_every_k ? massive_wave(medium, order, change, 0) : 0);
        return ends * std::min(1 / change.time, bound * bound) / 2;
      });
}

} // namespace gluonscan
