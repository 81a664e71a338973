#pragma once

#include "choices/registry/problem.hpp"
#include "physics/splitting.hpp"

namespace gluonscan {

/// A parton that splits into two hard ones: what the observables at a finite energy fraction share.
class Parent {
public:
  /// `time` is the problem's unit of time, in fm.
  Parent(Setup& setup, const Monomial& time);

  /// Throws an InputError unless the scan gives z, and a quark for its mQ.
  static void check(const Scan& scan);

  /// The same for an observable that reads the daughters' angle, and so takes no masses. `reader`
  /// is the key that asks for the angle.
  static void check_with_angle(const Scan& scan, const std::string& reader);

  /// Those for the emission of z (1 - z) E.
  const Units& units() const { return units_; }
  Splitting splitting(const Shared& at) const { return {channel_, z_(at), colours_(at)}; }
  /// As an EmitterRecipe, it gives the three dipoles and the masses.
  Emitter operator()(const Shared& at) const;
  /// That recipe with the daughters, for a spectrum that depends on their angle.
  EmitterRecipe with_daughters() const;

private:
  /// In the problem's units.
  struct ThermalScales {
    Parameter debye_mass2;
    Parameter alpha_s_temperature2;
  };

  Channel channel_;
  Parameter z_;
  Parameter colours_;
  Units units_;
  std::optional<ThermalScales> thermal_;
  std::optional<Parameter> heavy_mass2_;
};

} // namespace gluonscan
