#include "input/scan/relations.hpp"

#include <stdexcept>

namespace gluonscan {

Monomial Relations::reduce(Monomial quantity) const {
  for (const auto& [base, identity] : identities_) {
    if (const auto found = quantity.unknowns.find(base); found != quantity.unknowns.end()) {
      quantity = quantity / power(identity, found->second);
    }
  }
  return quantity;
}

void Relations::add(const std::string& name, const Monomial& quantity) {
  const Monomial identity = reduce(quantity) / value_of(name);
  if (identity.unknowns.empty()) {
    throw std::logic_error(name + " is fixed already");
  }
  const auto& [base, exponent] = *identity.unknowns.begin();
  identities_.emplace(base, power(identity, 1 / exponent));
}

std::optional<Monomial> Relations::express(const Monomial& quantity) const {
  Monomial reduced = reduce(quantity);
  return reduced.unknowns.empty() ? std::optional(std::move(reduced)) : std::nullopt;
}

} // namespace gluonscan
