#pragma once

#include "physics/medium.hpp"

#include <vector>

namespace gluonscan {

/// One colour dipole of the radiating system.
struct Dipole {
  double weight = 1;
  double size2 = 1; ///< its squared size over xi
};

/// What radiates. By default it is a soft, massless gluon. Squared masses are in units of 2omega/L.
struct Emitter {
  std::vector<Dipole> dipoles{Dipole{}};
  double thermal_mass2 = 0; ///< the part of m^2 that scales as the squared screening mass
  double fixed_mass2 = 0;   ///< the part that is the same at all times
  /// F(z) M^2/P(z), the weight of a heavy quark's helicity flip in a splitting (docs/masses.md).
  double helicity_flip = 0;
  /// The dipoles by which the relative momentum broadens after the emission, if they aren't those
  /// above: the w of docs/splitting_angles.md. Only a massless emitter may have them.
  std::vector<Dipole> daughters{};

  bool has_daughters() const { return !daughters.empty(); }
  bool is_massive() const { return thermal_mass2 != 0 || fixed_mass2 != 0; }
  double mass2_in(const Medium::Local& local) const {
    return thermal_mass2 * local.screening2 + fixed_mass2;
  }
  /// The rate at which it scatters once its partons are far apart, over that of a gluon.
  double colour_factor() const;
};

/// An emitter in a medium: what the solvers solve.
struct Emission {
  Medium medium;
  Emitter emitter{};

  const Profile& profile() const { return medium.profile; }
  /// The collision term v, summed over the emitter's dipoles.
  Collision collision(const Medium::Local& local, double xi) const;
  Collision collision(double s, double xi) const { return collision(medium.at(s), xi); }
  /// The emission whose collision term is the w of this one's daughters.
  Emission of_daughters() const { return {medium, {emitter.daughters}}; }
  /// Whether the amplitude h is a Gaussian in r.
  bool has_gaussian_amplitude() const {
    return medium.rate->is_harmonic() && !emitter.is_massive();
  }
};

/// The size of the oscillation that an abrupt change of the medium leaves in the transverse
/// spectrum at momentum k, from the stationary point r = 2 k s in the eikonal limit. The size in
/// the spectrum integrated up to k is smaller by 2 s.
double oscillation_size(const Emission& emission, const Profile::Break& change, double k,
                        bool attenuated);

} // namespace gluonscan
