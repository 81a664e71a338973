#include "choices/registry/problem.hpp"

#include "choices/registry/scan_coupling.hpp"
#include "physics/time_integral.hpp"

namespace gluonscan {
namespace {

bool is_sane(double value) { return value > 1e-100 && value < 1e100; }

void require_sane(bool holds) {
  if (!holds) {
    throw OutOfReach("the keys combine to a number that is too large or too small");
  }
}

} // namespace

Problem::Problem(Setup& setup, const Units& units, EmitterRecipe emitter)
    : solver_(setup.method.prepare(setup, units)), method_cost_(setup.method.cost),
      dependence_(setup.geometry.time_dependence(setup, units.time)), emitter_(std::move(emitter)) {
  if (setup.scan.has("T_end")) {
    if (!dependence_.temperature) {
      throw InputError(setup.scan.mention("T_end") +
                       " needs a temperature: a rate that is given by T, or a profile table of T");
    }
    coldest_ = setup.parameter(value_of("T_end") / *dependence_.temperature,
                               "the temperature that T_end refers to", "T");
  }
  if (has_running_coupling(setup.scan)) {
    require_thermal_rate(setup, "coupling");
    if (setup.method.about.reads(setup.scan, "qhat") && setup.scan.has("qhat")) {
      throw InputError(setup.scan.describe("coupling") +
                       " needs a rate that a temperature fixes, " + "and so conflicts with " +
                       setup.scan.mention("qhat"));
    }
    running_ = {coupling_of(setup),
                setup.parameter(units.energy, "the energy that sets the coupling's scale",
                                setup.scan.has("L") ? "E" : "E or L"),
                setup.parameter(physical::temperature, "the temperature", "T"),
                has_running_debye_mass(setup.scan) && dependence_.screening_power != 0};
  }
}

Medium Problem::medium(const Shared& at, double duration) const {
  const Collisions& collisions = solver_.collisions;
  Medium medium{at.takes_other_shape ? collisions.other_shape : collisions.shape,
                collisions.strength(at) * duration,
                collisions.x(at) / duration,
                dependence_.profile(at, duration),
                {dependence_.strength_power, dependence_.screening_power}};
  if (coldest_) { // A temperature that equals T_end, up to rounding, is still in the medium.
    const double ratio = (*coldest_)(at) * (1 - 1e-14);
    medium.profile = medium.profile.above(std::pow(ratio, 1 / dependence_.temperature_power));
  }
  if (running_ && running_->changes_screening) { // m_D^2 goes as alpha_s(2 pi T) T^2.
    const Coupling coupling = running_->coupling(at);
    const double temperature = running_->temperature(at);
    medium.scaling.factors = [=, at_weight_1 = coupling.thermal(temperature),
                              power = temperature_power()](double weight) {
      const double ratio = power == 1 ? weight : std::pow(weight, power);
      return Medium::Local{1, coupling.thermal(temperature * ratio) / at_weight_1};
    };
  }
  require_sane(is_sane(medium.x) && is_sane(medium.strength));
  return medium;
}

std::function<double(double omega)> Problem::running(const Shared& at,
                                                     const Profile& profile) const {
  if (!running_) {
    return [](double) { return 1; };
  }
  const double temperature =
      running_->temperature(at) * mean_temperature(profile, temperature_power());
  return [=, coupling = running_->coupling(at), unit = running_->energy(at)](double omega) {
    return coupling.hard(unit * omega, temperature) / coupling.alpha_s;
  };
}

double Problem::running(const Shared& at, double duration) const {
  return running_ ? running(at, medium(at, duration).profile)(1) : 1;
}

Emission Problem::emission(const Shared& at, double duration) const {
  Emission emission{medium(at, duration), emitter_ ? emitter_(at) : Emitter()};
  emission.medium.strength *= running(at, emission.profile())(1);
  Emitter& emitter = emission.emitter;
  emitter.thermal_mass2 *= duration;
  emitter.fixed_mass2 *= duration;
  emitter.helicity_flip *= duration;
  require_sane(is_sane(emission.medium.strength * emitter.colour_factor()) &&
               emitter.thermal_mass2 + emitter.fixed_mass2 < 1e100);
  return emission;
}

std::vector<Estimate> Problem::spectrum(const Shared& at, Spectrum kind,
                                        std::span<const double> momenta,
                                        const Request& request) const {
  const Emission radiating = emission(at);
  const double factor = running(at, radiating.profile())(1);
  std::vector<Estimate> values = solver_.spectrum(at, kind, radiating, momenta, request);
  for (Estimate& found : values) {
    found.value *= factor;
    found.error *= factor;
  }
  return values;
}

std::function<double(const Shared&)> Problem::costs() const {
  return [collisions = solver_.collisions, weight = method_cost_](const Shared& at) {
    // Nodes and steps both grow with the range of scales, on a logarithmic axis.
    const double x = collisions.x(at);
    const double range = std::log1p(1 / x) + std::log1p(collisions.strength(at) / x) / 2;
    return weight * square(1 + (range < 100 ? range : 100) / 25);
  };
}

} // namespace gluonscan
