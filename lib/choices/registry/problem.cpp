#include "choices/registry/problem.hpp"

namespace gluonscan {

Problem::Problem(Setup& setup, const Units& units, Emitter emitter)
    : solver_(setup.method.prepare(setup, units)), method_cost_(setup.method.cost),
      course_(setup.geometry.course(setup, units.time)), emitter_(std::move(emitter)) {
  if (setup.scan.has("T_end")) {
    if (!course_.temperature) {
      throw InputError(setup.scan.mention("T_end") +
                       " needs a temperature: a rate that is given by T, or a profile table of T");
    }
    coldest_ = setup.parameter(value_of("T_end") / *course_.temperature,
                               "the temperature that T_end refers to", "T");
  }
}

Medium Problem::medium(const Shared& at, double duration) const {
  const Collisions& collisions = solver_.collisions;
  Medium medium{at.takes_other_shape ? collisions.other_shape : collisions.shape,
                collisions.strength(at) * duration, collisions.x(at) / duration,
                course_.profile(at, duration)};
  medium.strength_power = course_.strength_power;
  medium.screening_power = course_.screening_power;
  if (coldest_) { // A temperature that equals T_end, up to rounding, is still in the medium.
    const double ratio = (*coldest_)(at) * (1 - 1e-14);
    medium.profile = medium.profile.above(std::pow(ratio, 1 / course_.temperature_power));
  }
  if (emitter_) {
    emitter_(at, medium);
    medium.mass2 *= duration;
    medium.fixed_mass2 *= duration;
    medium.helicity_flip *= duration;
  }
  const auto is_sane = [](double value) { return value > 1e-100 && value < 1e100; };
  if (!is_sane(medium.x) || !is_sane(medium.strength) ||
      !(medium.mass2 + medium.fixed_mass2 < 1e100)) {
    throw OutOfReach("the keys combine to a number that is too large or too small");
  }
  return medium;
}

std::vector<Estimate> Problem::spectrum(const Shared& at, Spectrum kind,
                                        std::span<const double> momenta,
                                        const Request& request) const {
  return solver_.spectrum(at, kind, medium(at), momenta, request);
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
