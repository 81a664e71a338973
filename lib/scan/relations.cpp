#include "scan/relations.hpp"

#include <algorithm>
#include <cmath>

namespace gluonscan {
namespace {

using std::size_t;

/// Exponents are small fractions, so anything smaller is rounding.
bool is_present(double exponent) { return std::abs(exponent) > 1e-9; }

size_t first_base(const Monomial& monomial) {
  const auto* const begin = monomial.exponents.data();
  return static_cast<size_t>(std::find_if(begin, begin + max_bases, is_present) - begin);
}

} // namespace

Monomial Monomial::base(size_t index) {
  Monomial monomial;
  monomial.exponents.at(index) = 1;
  return monomial;
}

Monomial Monomial::slot(size_t index) { return base(max_bases + index); }

Monomial operator*(Monomial a, const Monomial& b) {
  a.factor *= b.factor;
  for (size_t i = 0; i < a.exponents.size(); ++i) {
    a.exponents[i] += b.exponents[i];
  }
  return a;
}

Monomial operator/(const Monomial& a, const Monomial& b) {
  Monomial quotient = a * power(b, -1);
  quotient.factor = a.factor / b.factor;
  return quotient;
}

Monomial power(Monomial a, double exponent) {
  a.factor = std::pow(a.factor, exponent);
  for (double& each : a.exponents) {
    each *= exponent;
  }
  return a;
}

Formula::Formula(const Monomial& monomial)
    : factor_(std::abs(monomial.factor - 1) < 1e-15 ? 1 : monomial.factor) {
  for (size_t slot = 0; slot < max_slots; ++slot) {
    if (const double exponent = monomial.exponents[max_bases + slot]; is_present(exponent)) {
      powers_.emplace_back(slot, exponent);
    }
  }
}

double Formula::operator()(std::span<const double> slots) const {
  double product = factor_;
  for (const auto& [slot, exponent] : powers_) {
    product *= exponent == 1 ? slots[slot] : std::pow(slots[slot], exponent);
  }
  return product;
}

std::vector<size_t> Formula::slots() const {
  std::vector<size_t> used;
  used.reserve(powers_.size());
  for (const auto& [slot, exponent] : powers_) {
    used.push_back(slot);
  }
  return used;
}

Monomial Relations::reduce(Monomial quantity) const {
  for (size_t base = 0; base < max_bases; ++base) {
    if (identities_[base] && is_present(quantity.exponents[base])) {
      quantity = quantity / power(*identities_[base], quantity.exponents[base]);
    }
  }
  return quantity;
}

void Relations::add(size_t slot, const Monomial& quantity) {
  const Monomial identity = reduce(quantity) / Monomial::slot(slot);
  const size_t base = first_base(identity);
  identities_.at(base) = power(identity, 1 / identity.exponents[base]);
}

std::optional<Formula> Relations::express(const Monomial& quantity) const {
  const Monomial reduced = reduce(quantity);
  return first_base(reduced) == max_bases ? std::optional(Formula(reduced)) : std::nullopt;
}

} // namespace gluonscan
