#include "raa/losses/radiation.hpp"
#include "choices/registry/problem.hpp"
#include "choices/registry/registry.hpp"

namespace gluonscan {
namespace {

/// The scan's radiation along any path through its fireball.
class PathRadiation {
public:
  /// The problem is that of a gluon of 1 GeV, with 1 fm as the unit of time.
  explicit PathRadiation(Setup& setup)
      : problem_(setup, {1, 2 * hbar_c, "the screening mass", setup.scattering.mass_keys(), 1}),
        reference_(setup.parameter(physical::temperature, "the temperature", "T")),
        alpha_s_(setup.parameter("alpha_s")),
        widest_angle_(setup.parameter(setup.scan.has("theta_max") ? value_of("theta_max")
                                      : setup.scan.has("Rbar")    ? infinity
                                                                  : 1,
                                      "theta_max", "", Infinity::allowed)) {
    if (setup.scan.has("mg")) {
      gluon_mass_ = setup.parameter("mg");
    }
  }

  /// This and the point must outlive the result.
  GluonSpectrum along(const Shared& at, const Trace& trace) const {
    const double length = trace.length();
    Medium medium = problem_.medium(at, length);
    medium.profile = trace.profile(reference_(at));
    const double gluon_mass = gluon_mass_ ? (*gluon_mass_)(at) : 0;
    return [=, this, &at, running = problem_.running(at, medium.profile)](
               double omega, double dead_cone, const Request& request) {
      const double unit2 = 2 * hbar_c * omega / length; // of a squared momentum
      Emission scaled{medium};
      scaled.medium.x *= omega;
      scaled.medium.strength *= running(omega);
      scaled.emitter.fixed_mass2 = (square(gluon_mass) + square(omega * dead_cone)) / unit2; // (M1)
      const std::array bound{widest_angle_(at) * omega / std::sqrt(unit2)};
      const double coupling = 2 / pi * alpha_s_(at) * running(omega);
      Request unscaled = request;
      unscaled.least_size /= coupling;
      const Estimate found =
          problem_.solver().spectrum(at, Spectrum::integrated, scaled, bound, unscaled)[0];
      return Estimate{coupling * found.value, coupling * found.error, found.converged};
    };
  }

private:
  Problem problem_;
  Parameter reference_;
  Parameter alpha_s_;
  Parameter widest_angle_; ///< of the bound k < theta_max omega
  std::optional<Parameter> gluon_mass_;
};

LossRecipe prepare_radiation(Setup& setup) {
  if (setup.scan.has("mD") && !setup.scattering.has_temperature()) {
    throw InputError(setup.scan.mention("mD") + " needs a rate that is given by T and mD");
  }
  return [radiation = std::make_shared<const PathRadiation>(setup)](const Shared& at) {
    return soft_radiation([=](const Trace& trace) { return radiation->along(at, trace); });
  };
}

} // namespace

void declare_radiation(Registry& registry) {
  registry.add_loss({.name = "radiation",
                     .keys = {"Rbar", "theta_max", "mg", "masses"},
                     .prepare = prepare_radiation,
                     .is_radiation = true});
}

} // namespace gluonscan
