#pragma once

#include "fireball/fireball.hpp"
#include "fireball/nucleus.hpp"
#include "numerics/function_table.hpp"

#include <functional>
#include <optional>

/// The optical Glauber model of two equal nuclei (docs/raa.md). Lengths are in fm.
namespace gluonscan {

/// The chance of one collision at least, if `tries` pairs have `mean` on average:
/// 1 - (1 - mean/tries)^tries.
double at_least_once(double mean, double tries);

/// Two equal nuclei whose nucleons collide with a cross-section in fm^2.
class NuclearOverlap {
public:
  NuclearOverlap(const Nucleus& nucleus, double cross_section);

  /// T_A: a nucleus's nucleons per area, at a distance from its axis.
  double thickness(double r) const;
  /// The densities of participants, and of collisions over the cross-section, with the nuclei's
  /// centres at x = -impact/2 and +impact/2.
  double participants(Place place, double impact) const;
  double collisions(Place place, double impact) const;
  /// The participants of the nucleus at x = +impact/2 alone.
  double participants_of_one(Place place, double impact) const;
  /// The integral of such a density, which must be even in x and in y.
  double over_plane(const std::function<double(Place)>& density) const;
  /// The impact parameter below which this share of the inelastic cross-section lies.
  double impact_at(double share) const;
  /// No matter lies further than this from a nucleus's centre.
  double reach() const { return reach_; }
  /// Further out it is too thin for its hard collisions to count.
  double reach_of_collisions() const;
  const Nucleus& nucleus() const { return nucleus_; }
  double cross_section() const { return cross_section_; }

private:
  Nucleus nucleus_;
  double cross_section_;
  double reach_;
  FunctionTable<double> thickness_; ///< T_A(r)
  FunctionTable<double> hit_;       ///< 1 - (1 - sigma T_A/A)^A
};

/// The entropy goes as the density of participants, and falls as t0/t (Bjorken). The reference
/// temperature is that at t0 in the centre of a head-on collision.
class GlauberFireball final : public Fireball {
public:
  /// The entropy goes as T^3, or as in lattice QCD if the reference is given, in GeV.
  GlauberFireball(NuclearOverlap overlap, double impact, double t0,
                  std::optional<double> lattice_reference = {});

  double first_time() const override { return t0_; }
  double temperature(double t, Place place) const override;
  std::vector<double> times_along(const Ray& ray, double start, double coldest) const override;
  double collisions(Place place) const override { return overlap_.collisions(place, impact_); }
  Mesh mesh() const override;

private:
  NuclearOverlap overlap_;
  double impact_;
  double t0_;
  double head_on_; ///< the participants' density at the reference
  std::optional<FunctionTable<double>> lattice_;
};

} // namespace gluonscan
