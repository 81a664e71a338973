#pragma once

#include "choices/registry/problem.hpp"
#include "raa/cascade/splitting_series.hpp"
#include "raa/losses/radiation.hpp"

namespace gluonscan {

/// The scan's radiation along any path through its fireball.
class PathRadiation {
public:
  explicit PathRadiation(Setup& setup);

  /// The emitter's fixed mass is in GeV. This and the point must outlive the result.
  EmitterSpectrum along(const Shared& at, const Trace& trace) const;
  /// The same for soft gluons, with the scan's mg.
  GluonSpectrum gluons_along(const Shared& at, const Trace& trace) const;

private:
  Problem problem_; ///< of a gluon of 1 GeV, with 1 fm as the unit of time
  Parameter reference_;
  Parameter alpha_s_;
  Parameter widest_angle_; ///< of the bound k < theta_max omega
  std::optional<Parameter> gluon_mass_;
};

} // namespace gluonscan
