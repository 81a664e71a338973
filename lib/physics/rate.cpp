#include "physics/rate.hpp"

#include "numerics/special.hpp"

namespace gluonscan {
namespace {

struct BesselForms {
  double k0;     ///< K0(b)
  double yukawa; ///< 1 - b K1(b)
  double htl;    ///< K0(b) + ln(b/2) + gamma_E
};

/// Both differences cancel at small b, so there they come from the series DLMF 10.31.2.
BesselForms bessel_forms(double b2) {
  const double logarithm = std::log(b2 / 4) / 2 + std::numbers::egamma;
  if (b2 > 4) {
    const double b = std::sqrt(b2);
    const double k0 = bessel_k0(b);
    return {k0, 1 - b * bessel_k1(b), k0 + logarithm};
  }
  double yukawa = 0;
  double htl = 0;
  double term = 1;
  double harmonic_number = 0;
  for (int n = 1; term > 1e-17 * b2; ++n) {
    const double inverse = 1.0 / n;
    term *= b2 / 4 * square(inverse);
    harmonic_number += inverse;
    htl += term * (harmonic_number - logarithm);
    yukawa += term * (2 * n * (harmonic_number - logarithm) - 1);
  }
  return {htl - logarithm, yukawa, htl};
}

class Yukawa final : public Rate {
public:
  Collision at(double b2) const override {
    const auto forms = bessel_forms(b2);
    return {forms.yukawa, b2 * forms.k0 / 2};
  }
  double saturation() const override { return 1; }
};

class HardThermalLoop final : public Rate {
public:
  Collision at(double b2) const override {
    const auto forms = bessel_forms(b2);
    return {forms.htl, forms.yukawa / 2};
  }
};

class Harmonic final : public Rate {
public:
  Collision at(double b2) const override { return {b2 / 4, b2 / 4}; }
  double short_distance() const override { return infinity; }
  bool is_harmonic() const override { return true; }
};

template <class Shape> std::shared_ptr<const Rate> shared_instance() {
  static const auto rate = std::make_shared<const Shape>();
  return rate;
}

} // namespace

std::shared_ptr<const Rate> yukawa_rate() { return shared_instance<Yukawa>(); }
std::shared_ptr<const Rate> htl_rate() { return shared_instance<HardThermalLoop>(); }
std::shared_ptr<const Rate> harmonic_rate() { return shared_instance<Harmonic>(); }

} // namespace gluonscan
