#pragma once

#include "fireball/glauber.hpp"

namespace gluonscan {

/// How the collisions of the optical Glauber model are spread over the impact parameter b, in fm.
class ImpactParameters {
public:
  /// It takes about 20 ms.
  explicit ImpactParameters(const NuclearOverlap& nuclei);

  /// T_AB in 1/fm^2: the number of hard collisions over the nucleons' cross-section.
  double overlap(double impact) const;
  /// 1 - (1 - sigma T_AB/A^2)^(A^2)
  double inelastic_probability(double impact) const;

  /// The b below which this share of the inelastic cross-section lies, and its inverse.
  double at_centrality(double share) const;
  double centrality_at(double impact) const;
  /// The share of all hard collisions that lies below b, and its inverse.
  double share_of_collisions(double impact) const;
  double at_share_of_collisions(double share) const;

  /// The plain mean of a smooth function of b, over the collisions between two centralities.
  double mean(double from, double to, const std::function<double(double)>& function) const;

private:
  using Density = double (ImpactParameters::*)(double) const;

  /// The integral of b times the density, up to that b.
  double below(Density density, double impact) const;
  double quantile(Density density, double share) const;

  double skin_;
  double pairs_; ///< of nucleons
  double cross_section_;
  double largest_;
  FunctionTable<double> overlap_;
};

/// dN_ch/deta of the 0-5 % most central collisions of two such nuclei, at sqrt_s in GeV.
double expected_multiplicity(const Nucleus& nucleus, double sqrt_s);

/// The entropy per area and rapidity in the centre of a head-on collision, in 1/fm^2, if it goes as
/// the density of participants and the 0-5 % most central collisions have dN_ch/deta = 1.
double central_entropy_per_hadron(const NuclearOverlap& nuclei);

} // namespace gluonscan
