#include "input/scan/monomial.hpp"

#include <cmath>

namespace gluonscan {
namespace {

template <class Powers> void multiply_powers(Powers& powers, const Powers& others) {
  for (const auto& [base, exponent] : others) {
    powers[base] += exponent;
  }
  // Exponents are small fractions, so anything smaller is rounding.
  std::erase_if(powers, [](const auto& entry) { return std::abs(entry.second) <= 1e-9; });
}

template <class Powers> void raise_powers(Powers& powers, double exponent) {
  for (auto& entry : powers) {
    entry.second *= exponent;
  }
}

} // namespace

Monomial unknown(std::string name, int rank) {
  Monomial monomial;
  monomial.unknowns[{rank, std::move(name)}] = 1;
  return monomial;
}

Monomial value_of(std::string key) {
  Monomial monomial;
  monomial.values[std::move(key)] = 1;
  return monomial;
}

Monomial operator*(Monomial a, const Monomial& b) {
  a.factor *= b.factor;
  multiply_powers(a.unknowns, b.unknowns);
  multiply_powers(a.values, b.values);
  return a;
}

Monomial operator/(const Monomial& a, const Monomial& b) {
  Monomial quotient = a * power(b, -1);
  quotient.factor = a.factor / b.factor;
  return quotient;
}

Monomial power(Monomial a, double exponent) {
  a.factor = std::pow(a.factor, exponent);
  raise_powers(a.unknowns, exponent);
  raise_powers(a.values, exponent);
  return a;
}

} // namespace gluonscan
