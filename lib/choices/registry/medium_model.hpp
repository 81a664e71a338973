#pragma once

#include "choices/registry/rate_model.hpp"
#include "fireball/collision_class.hpp"
#include "physics/profile.hpp"

namespace gluonscan {

/// The medium along the parton's path, as a weight w(t) that scales the collision rate.
struct TimeDependence {
  /// The weight, with time in units of `duration` times the problem's unit.
  std::function<Profile(const Shared&, double duration)> profile;
  double strength_power = 1;  ///< the rate's strength goes as w to this power
  double screening_power = 0; ///< and so does the screening mass
  /// The temperature at w = 1, if there is one, and the power of w that it goes as.
  std::optional<Monomial> temperature{};
  double temperature_power = 1;
};

using EnsembleRecipe = std::function<std::shared_ptr<const Ensemble>(const Shared&)>;
using ClassRecipe = std::function<std::shared_ptr<const CollisionClass>(const Shared&)>;

/// A medium, as a scan gives it.
struct Geometry {
  /// `time` is the problem's unit of time, in fm.
  std::function<TimeDependence(Setup&, const Monomial& time)> time_dependence{};
  /// For a medium that fills the transverse plane. Its reference is the scan's temperature.
  std::function<EnsembleRecipe(Setup&)> ensemble{};
  bool is_uniform = false; ///< whether it is the same all along the path
  /// For a built-in medium of two nuclei, which `gluonscan medium` describes.
  std::function<ClassRecipe(Setup&)> collision_class{};
};

/// A choice of the key `profile`.
struct MediumModel {
  Component about;
  bool is_fireball = false;
  std::function<Geometry(Inputs&, const Scattering&)> read;
};

/// The time dependence of a profile that is a formula of t/t0, and whose weight goes as T^3 with
/// thermal screening. `profile` gets t0 in its unit of time.
TimeDependence
formula_time_dependence(Setup& setup, const Monomial& time,
                        const std::function<Profile(const Shared&, double t0)>& profile);

/// The time dependence of any path through a fireball, whose weight is T over the reference. The
/// observable puts in each path's own profile.
TimeDependence fireball_time_dependence(Setup& setup, const Monomial& time);

/// The medium ends at the QCD crossover, and its screening follows T unless the scan gives a mass.
std::vector<Default> fireball_defaults(const Scan& scan);

/// The temperature of the scan's keys, if its rate has one.
std::optional<Monomial> temperature_of(const Scattering& scattering);

} // namespace gluonscan
