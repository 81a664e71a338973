#include "closed_forms.hpp"

#include "choices/rates/yukawa.hpp"
#include "numerics/polynomial.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

using Real = long double; // The integrands cancel to many digits at large k.

/// The integral of (u - sin u)/u^2 f(u), for an f with one feature, at `centre` and of `width`.
template <class Function> double first_order_integral(Function f, double centre, double width) {
  // Where f is smooth over many periods, the sine integrates to nothing and may be faded out.
  const double fade = 300 + (width < 50 ? centre : 0);
  const Quadrature& rule = gauss_legendre(20);
  Real sum = 0;
  for (Real u = 1e-12; u < 1e16 * (1 + centre + width);) {
    const Real distance = std::max<Real>(std::abs(u - centre) / 2, width / 2);
    const Real step = std::min({u, distance, u < fade + 200 ? 3 : u});
    for (size_t i = 0; i < rule.nodes.size(); ++i) {
      const Real at = u + step * rule.nodes[i];
      const Real sine = at < fade + 200 ? std::sin(at) * std::erfc((at - fade) / 25) / 2 : 0;
      const Real phase = at < 1e-3 ? at / 6 * (1 - at * at / 20) : (at - sine) / (at * at);
      sum += step * rule.weights[i] * phase * f(at);
    }
    u += step;
  }
  return static_cast<double>(sum);
}

/// Appendix B of arXiv:2002.01517, with u = p^2 and m = 1/x.
double yukawa_first_order(Spectrum kind, const Medium& medium, double k) {
  const Real m = 1 / medium.x;
  if (!std::isfinite(k)) {
    return medium.strength *
           first_order_integral([&](Real u) { return m / (u + m); }, 0, 1 / medium.x);
  }
  const Real k2 = static_cast<Real>(k) * k;
  const auto integrand = [&](Real u) {
    const Real root = std::sqrt((k2 - u) * (k2 - u) + m * (m + 2 * (k2 + u)));
    return kind == Spectrum::transverse ? 2 * m * (k2 - u + m) / (root * root * root)
                                        : m / (u + m) - m / root;
  };
  const double width = (2 * k + 1 / std::sqrt(medium.x)) / std::sqrt(medium.x);
  return medium.strength * first_order_integral(integrand, k * k, width);
}

/// ln|cos((1 + i) y)|, with |cos|^2 = (cosh 2y + cos 2y)/2.
double harmonic_total(double ratio) {
  const Real y = std::sqrt(ratio / 2);
  return static_cast<double>(std::log1p(std::sinh(y) * std::sinh(y) - std::sin(y) * std::sin(y)) /
                             2);
}

} // namespace

std::optional<double> closed_form(Spectrum kind, const Emission& emission, Order order, double k) {
  const Medium& medium = emission.medium;
  if (!medium.profile.is_static() || emission.emitter.dipoles.size() > 1) {
    return std::nullopt;
  }
  if (medium.rate == yukawa_rate() && order == Order::first) {
    return yukawa_first_order(kind, medium, k);
  }
  if (medium.rate->is_harmonic() && !std::isfinite(k)) {
    return harmonic_total(medium.strength / medium.x);
  }
  return std::nullopt;
}

} // namespace gluonscan
