#pragma once

#include "choices/registry/problem.hpp"

/// The keys `mQ`, `mg` and `masses` (docs/masses.md).
namespace gluonscan {

bool has_thermal_masses(const Scan& scan);
/// Whether the scan gives a mass of any kind.
bool has_masses(const Scan& scan);
/// Throws an InputError unless the rate has the Debye mass that thermal masses follow from.
void require_debye_mass(const Setup& setup);

/// Leaves a note if the scan has a quark whose energy is below its mass.
void note_slow_quarks(const Setup& setup);

/// The demands of an observable that takes masses: the others, and `feature::masses` if it has any.
ListForScan<Feature> demands_with_masses(std::vector<Feature> others);

/// The masses that a soft gluon feels: m^2 = m_g^2 + (omega/E)^2 m_Q^2, equation (M1).
class SoftMasses {
public:
  /// `units` are those for the emission of `energy`. Throws an InputError if the keys don't fit.
  SoftMasses(Setup& setup, const Units& units, const Monomial& energy);

  /// The keys that it reads, after the others.
  static Names keys(Names others);

  /// m^2 for a gluon of `omega` times that energy, in the units for its own emission.
  double mass2(const Shared& at, double omega) const;
  /// As an EmitterRecipe, for a gluon of that energy itself.
  Emitter operator()(const Shared& at) const { return {.fixed_mass2 = mass2(at, 1)}; }

private:
  std::optional<Parameter> gluon_mass2_;
  std::optional<Parameter> dead_cone2_;
};

} // namespace gluonscan
