#include "choices/losses/path_radiation.hpp"

namespace gluonscan {
namespace {

Problem path_problem(Setup& setup) {
  if (setup.scan.has("mD") && !setup.scattering.has_temperature()) {
    throw InputError(setup.scan.mention("mD") + " needs a rate that is given by T and mD");
  }
  return {setup, {1, 2 * hbar_c, "the screening mass", setup.scattering.mass_keys(), 1}};
}

} // namespace

PathRadiation::PathRadiation(Setup& setup)
    : problem_(path_problem(setup)),
      reference_(setup.parameter(physical::temperature, "the temperature", "T")),
      alpha_s_(setup.parameter("alpha_s")),
      widest_angle_(setup.parameter(setup.scan.has("Rbar") ? infinity : value_of("theta_max"),
                                    "theta_max", "", Infinity::allowed)) {
  if (setup.scan.has("mg")) {
    gluon_mass_ = setup.parameter("mg");
  }
}

EmitterSpectrum PathRadiation::along(const Shared& at, const Trace& trace) const {
  const double length = trace.length();
  Medium medium = problem_.medium(at, length);
  medium.profile = trace.profile(reference_(at));
  return [=, this, &at, running = problem_.running(at, medium.profile)](
             double omega, const Emitter& emitter, const Request& request) {
    const double unit2 = 2 * hbar_c * omega / length; // of a squared momentum
    Emission scaled{medium, emitter};
    scaled.medium.x *= omega;
    scaled.medium.strength *= running(omega);
    scaled.emitter.fixed_mass2 /= unit2;
    const std::array bound{widest_angle_(at) * omega / std::sqrt(unit2)};
    const double coupling = 2 / pi * alpha_s_(at) * running(omega);
    Request unscaled = request;
    unscaled.least_size /= coupling;
    const Estimate found =
        problem_.solver().spectrum(at, Spectrum::integrated, scaled, bound, unscaled)[0];
    return Estimate{coupling * found.value, coupling * found.error, found.converged};
  };
}

GluonSpectrum PathRadiation::gluons_along(const Shared& at, const Trace& trace) const {
  return [spectrum = along(at, trace), mass = gluon_mass_ ? (*gluon_mass_)(at) : 0](
             double omega, double dead_cone, const Request& request) {
    return spectrum(omega, {.fixed_mass2 = square(mass) + square(omega * dead_cone)}, // (M1)
                    request);
  };
}

} // namespace gluonscan
