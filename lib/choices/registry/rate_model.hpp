#pragma once

#include "choices/registry/component.hpp"
#include "choices/registry/setup.hpp"
#include "choices/registry/unknowns.hpp"
#include "physics/rate.hpp"

namespace gluonscan {

/// A collision rate, as a scan gives it: C(b) = strength x shape(screening2 b^2).
struct Scattering {
  /// The keys in which the rate is given.
  enum class Variables {
    density,    ///< n0 and mu
    temperature ///< T and mD
  };

  std::shared_ptr<const Rate> shape;
  Monomial strength = physical::density;                                     ///< in 1/fm
  Monomial screening2 = physical::screening_mass * physical::screening_mass; ///< in GeV^2
  Variables variables = Variables::density;
  /// The n0 of the Yukawa rate with the same tail, in 1/fm, from which `qhat_factor` makes qhat. A
  /// rate that is fixed by no key has none.
  std::optional<Monomial> density = physical::density;
  /// For an uncertain rate, another shape that fits as well. The difference goes into the error.
  std::shared_ptr<const Rate> other_shape{};

  bool has_temperature() const { return variables == Variables::temperature; }
  /// For messages, the keys that give the screening mass and the opacity.
  std::string mass_keys() const { return has_temperature() ? "mD (or T)" : "mu"; }
  std::string opacity_keys() const {
    return !density ? "L" : has_temperature() ? "TL, or T and L" : "n0L, or n0 and L";
  }
};

/// A choice of the key `rate`.
struct RateModel {
  Component about;
  std::function<Scattering(Inputs&)> read;
};

/// alpha_s Nc T in 1/fm: the n0 of a Yukawa rate with mu = m_D and the tail of a thermal medium.
Monomial thermal_density();

/// Unless the scan gives mD, ties it to the temperature: m_D^2 = (Nc/3 + Nf/6) g^2 T^2.
void tie_debye_mass(Inputs& inputs);

/// The same where the keys fix a temperature. A scan in dimensionless keys has none, and its Rbar
/// is its own.
void tie_debye_mass_to_known_temperature(Inputs& inputs);

} // namespace gluonscan
