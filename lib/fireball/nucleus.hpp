#pragma once

#include <map>
#include <string>

/// The nuclei that can collide, and what the energy of their collision fixes (docs/hydro.md).
namespace gluonscan {

/// A sphere whose density goes as (1 + w r^2/radius^2)/(1 + exp((r - radius)/skin)): Fermi's shape
/// with three parameters, which is that of Woods and Saxon at w = 0. Lengths are in fm.
struct Nucleus {
  double nucleons;
  double radius;
  double skin;
  double w = 0;

  /// In an arbitrary unit. With a negative w it ends where the numerator vanishes.
  double density(double r) const;
  double rms_radius() const;
};

/// By the names that the key `nucleus` takes.
extern const std::map<std::string, Nucleus> nuclei;

inline constexpr double fm2_per_mb = 0.1;
/// The entropy per rapidity dS/dy over the charged hadrons per pseudorapidity dN_ch/deta.
inline constexpr double entropy_per_charged_hadron = 7;

/// The inelastic cross-section of two nucleons in mb, for sqrt_s from 130 to 14000 GeV.
double nucleon_cross_section(double sqrt_s);
/// The n of dN_ch/deta = n Integral d^2x sqrt(T_A T_B), where T_A is the participants' thickness.
double multiplicity_normalisation(double sqrt_s);

} // namespace gluonscan
