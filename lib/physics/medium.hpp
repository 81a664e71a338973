#pragma once

#include "physics/profile.hpp"
#include "physics/rate.hpp"

#include <functional>

namespace gluonscan {

/// The collision term v(s, xi) of a gluon, with time s in units of L and xi = r^2 in units of
/// L/2omega.
struct Medium {
  /// The medium at one time, relative to weight 1.
  struct Local {
    double strength;
    double screening2;

    bool operator==(const Local&) const = default;
  };

  /// How the rate follows the profile's weight w, which is a power of the temperature.
  struct Scaling {
    double strength_power = 1;  ///< the strength goes as w to this power
    double screening_power = 0; ///< and so does the screening mass
    /// Any other dependence on w > 0, such as that of a running coupling, multiplies those powers.
    /// It must be smooth, be 1 at w = 1, and leave a medium that is denser where w is larger.
    std::function<Local(double weight)> factors{};

    bool has_fixed_screening() const { return screening_power == 0 && !factors; }
    /// Whether v is in proportion to w.
    bool is_linear() const { return has_fixed_screening() && strength_power == 1; }
  };

  std::shared_ptr<const Rate> rate;
  double strength = 1;
  double x = 1; ///< 2 omega/(mu^2 L), so that b^2 = xi/x
  Profile profile{};
  Scaling scaling{};

  Local with(Profile::Value value) const;
  Local at(double s) const { return with(profile.at(s)); }
  Collision collision(const Local& local, double xi) const;
  Collision collision(double s, double xi) const { return collision(at(s), xi); }
};

} // namespace gluonscan
