#include "solver/series/improved.hpp"

#include "solver/series/no_expansion.hpp"

namespace gluonscan {
namespace {

/// (b^2/4) ln(1/b^2), at all sizes.
class LeadingLogarithm final : public Rate {
public:
  Collision at(double b2) const override {
    const double logarithm = -std::log(b2);
    return {b2 / 4 * logarithm, b2 / 4 * (logarithm - 1)};
  }
};

/// The base of equation (E8) for the larger root of  Q^(2 power) = factor base,  where
/// base = (qhat0/4) ln(Q^2/scale2).
double matched_base(const CoulombTail& tail, double power, double factor) {
  // With y = power ln(Q^2/scale2), this is  y - ln(y) = target,  whose left side is at least 1.
  const double target = std::log(factor * tail.qhat0 / (4 * power)) - power * std::log(tail.scale2);
  if (!(target >= 1)) {
    throw NoExpansion("the matching scale of the improved opacity expansion has no root");
  }
  // The left side is convex, so Newton's method falls to the root from above.
  double y = 2 * target;
  for (double last = infinity; y < last && y > 1;) {
    last = y;
    y -= (y - std::log(y) - target) / (1 - 1 / y);
  }
  return tail.qhat0 / 4 * y / power;
}

} // namespace

std::optional<CoulombTail> coulomb_tail(const Rate& rate) {
  const auto tail_at = [&](double size) {
    const double b2 = size * rate.short_distance();
    const Collision v = rate.at(b2);
    const double slope = v.value - v.log_slope; // qhat0 b^2/4
    return CoulombTail{4 * slope / b2, std::exp(-v.value / slope) / b2};
  };
  // The corrections are of the order of b^2, and so below rounding at both sizes.
  const CoulombTail tail = tail_at(1e-17);
  const CoulombTail deeper = tail_at(1e-34);
  const bool holds = tail.qhat0 > 0 && std::abs(deeper.qhat0 / tail.qhat0 - 1) < 1e-10 &&
                     std::abs(deeper.scale2 / tail.scale2 - 1) < 1e-10;
  return holds ? std::optional(tail) : std::nullopt;
}

Series improved_expansion(const Emission& emission, std::span<const double> momenta) {
  const Medium& medium = emission.medium;
  // Equation (E7): the dipoles sum to the same form, in the solver's units.
  const CoulombTail shape = coulomb_tail(*medium.rate).value();
  double sum = 0;
  double sum_of_logarithms = 0;
  for (const Dipole& dipole : emission.emitter.dipoles) {
    if (dipole.size2 > 0) {
      sum += dipole.weight * dipole.size2;
      sum_of_logarithms += dipole.weight * dipole.size2 * std::log(dipole.size2);
    }
  }
  const CoulombTail tail{medium.strength * shape.qhat0 * sum / medium.x,
                         shape.scale2 * std::exp(sum_of_logarithms / sum) / medium.x};

  Series series{emission};
  series.emission.medium.rate = shared_rate<LeadingLogarithm>();
  series.emission.medium.strength = tail.qhat0 / tail.scale2;
  series.emission.medium.x = 1 / tail.scale2;
  series.emission.emitter.dipoles = {Dipole{}};
  series.scales = emission; // The logarithm has a zero, which would pass for a thin medium.
  series.emission_base = matched_base(tail, 2, 2);
  // B(0) doesn't feel the broadening, and so needs no second scale.
  series.broadening_base = has_no_bound(momenta) ? series.emission_base : matched_base(tail, 1, 4);
  return series;
}

} // namespace gluonscan
