#include "physics/medium.hpp"

namespace gluonscan {

Medium::Local Medium::with(Profile::Value value) const {
  const auto [weight, flow] = value;
  if (weight == 1) {
    return {flow, 1};
  }
  const Local factors = scaling.factors && weight > 0 ? scaling.factors(weight) : Local{1, 1};
  return {flow * std::pow(weight, scaling.strength_power) * factors.strength,
          std::pow(weight, 2 * scaling.screening_power) * factors.screening2};
}

Collision Medium::collision(const Local& local, double xi) const {
  const double b2 = xi * local.screening2 / x;
  if (!(b2 > 1e-280)) {
    return {};
  }
  const Collision shape = rate->at(b2);
  const double factor = strength * local.strength;
  return {factor * shape.value, factor * shape.log_slope};
}

} // namespace gluonscan
