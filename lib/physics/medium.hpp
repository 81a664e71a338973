#pragma once

#include "physics/profile.hpp"
#include "physics/rate.hpp"

#include <vector>

namespace gluonscan {

/// One colour dipole of the radiating system.
struct Dipole {
  double weight = 1;
  double size2 = 1; ///< its squared size over xi
};

/// The collision term v(s, xi), with time s in units of L and xi = r^2 in units of L/2omega.
struct Medium {
  /// The medium at one time, relative to weight 1.
  struct Local {
    double strength;
    double screening2;

    bool operator==(const Local&) const = default;
  };

  std::shared_ptr<const Rate> rate;
  double strength = 1;
  double x = 1; ///< 2 omega/(mu^2 L), so that b^2 = xi/x
  Profile profile{};
  double strength_power = 1;  ///< the strength goes as w to this power
  double screening_power = 0; ///< and so does the screening mass
  std::vector<Dipole> dipoles{Dipole{}};
  double mass2 = 0; ///< thermal masses, in units of 2omega/L: they scale as the screening mass
  double fixed_mass2 = 0; ///< the part of m^2 that is the same at all times
  /// F(z) M^2/P(z), the weight of a heavy quark's helicity flip in a splitting (docs/masses.md).
  double helicity_flip = 0;

  bool is_massive() const { return mass2 != 0 || fixed_mass2 != 0; }
  double mass2_in(const Local& local) const { return mass2 * local.screening2 + fixed_mass2; }
  /// Whether the amplitude h is a Gaussian in r.
  bool has_gaussian_amplitude() const { return rate->is_harmonic() && !is_massive(); }
  Local with(Profile::Value value) const;
  Local with_weight(double weight) const { return with({weight, 1}); }
  Local at(double s) const { return with(profile.at(s)); }
  Collision collision(const Local& local, double xi) const;
  Collision collision(double s, double xi) const { return collision(at(s), xi); }
};

/// The size of the oscillation that an abrupt change of the medium leaves in the transverse
/// spectrum at momentum k, from the stationary point r = 2 k s in the eikonal limit. The size in
/// the spectrum integrated up to k is smaller by 2 s.
double oscillation_size(const Medium& medium, const Profile::Break& change, double k,
                        bool attenuated);

} // namespace gluonscan
