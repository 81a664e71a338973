#include "input/scan/quantities.hpp"

#include "errors/error.hpp"
#include "input/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace gluonscan {

double Formula::operator()(const Slots& slots) const {
  double product = factor_;
  for (const auto& [slot, exponent] : powers_) {
    product *= exponent == 1 ? slots[slot] : std::pow(slots[slot], exponent);
  }
  return product;
}

Quantities::Quantities(const Scan& scan, std::span<const Key> keys) : scan_(scan) {
  for (const Key& key : keys) {
    names_.push_back(key.name);
    const auto fallback = scan.defaults.find(key.name);
    defaults_.push_back(fallback != scan.defaults.end() ? fallback->second : std::nan(""));
  }
  for (const Key& key : keys) {
    if (key.quantity && scan.has(key.name) && !(key.infinity_lifts && scan.is_infinite(key.name))) {
      require_open(*key.quantity, key.name);
      relations_.add(key.name, *key.quantity);
      given_.push_back(key.name);
    }
  }
  for (const auto& [name, rule] : scan.default_rules) {
    derive(name, {rule.argument},
           [function = rule.function](std::span<const double> at) { return function(at[0]); });
  }
  for (const Key& key : keys) { // A default yields to whatever is given.
    if (key.quantity &&
        (scan.defaults.contains(key.name) || scan.default_rules.contains(key.name))) {
      fix_if_open(*key.quantity, key.name);
    }
  }
}

std::size_t Quantities::slot_of(const std::string& name) const {
  const auto found = std::find(names_.begin(), names_.end(), name);
  if (found == names_.end()) {
    throw std::logic_error("no key or derived value is called " + name);
  }
  return static_cast<std::size_t>(found - names_.begin());
}

const Quantities::Derived* Quantities::find_derived(std::size_t slot) const {
  const auto found = std::find_if(derived_.begin(), derived_.end(),
                                  [&](const Derived& derived) { return derived.slot == slot; });
  return found == derived_.end() ? nullptr : &*found;
}

Monomial Quantities::derive(const std::string& name, const Names& arguments, Function function) {
  std::vector<Monomial> values(arguments.size());
  std::ranges::transform(arguments, values.begin(), value_of);
  return derive_from(name, values, std::move(function));
}

Monomial Quantities::derive_from(const std::string& name, const std::vector<Monomial>& arguments,
                                 Function function) {
  if (std::find(names_.begin(), names_.end(), name) == names_.end()) {
    names_.push_back(name);
    defaults_.push_back(std::nan(""));
  }
  if (const std::size_t slot = slot_of(name); find_derived(slot) == nullptr) {
    std::vector<Formula> formulas;
    formulas.reserve(arguments.size());
    for (const Monomial& argument : arguments) {
      formulas.push_back(require(argument, name, "its keys"));
    }
    derived_.push_back({slot, std::move(formulas), std::move(function)});
  }
  return value_of(name);
}

Monomial Quantities::constant(const std::string& name, double value) {
  return derive(name, {}, [value](std::span<const double>) { return value; });
}

bool Quantities::fix_if_open(const Monomial& quantity, const std::string& name) {
  const bool open = !fixes(quantity);
  if (open) {
    relations_.add(name, quantity);
  }
  return open;
}

void Quantities::require_open(const Monomial& quantity, const std::string& name) const {
  if (fixes(quantity)) {
    Names others;
    for (const auto& [slot, exponent] : require(quantity, name, "").powers_) {
      others.push_back(scan_.mention(names_[slot]));
    }
    throw InputError(fmt::format("{} conflicts with {}: they fix the same thing, so leave one out",
                                 in_prose(others), scan_.mention(name)));
  }
}

Formula Quantities::require(const Monomial& quantity, std::string_view name,
                            std::string_view advice) const {
  const auto fixed = relations_.express(quantity);
  if (!fixed) {
    throw InputError(fmt::format("too few keys: {} is not fixed{}. Give {}", name,
                                 given_.empty() ? "" : " by " + in_prose(given_), advice));
  }
  Formula formula;
  formula.factor_ = std::abs(fixed->factor - 1) < 1e-15 ? 1 : fixed->factor;
  for (const auto& [key, exponent] : fixed->values) {
    const std::size_t slot = slot_of(key);
    formula.powers_[slot] = exponent;
    if (const Derived* derived = find_derived(slot)) {
      for (const Formula& argument : derived->arguments) {
        formula.keys_.insert(argument.keys_.begin(), argument.keys_.end());
      }
    } else if (scan_.has(key) || scan_.defaults.contains(key)) {
      formula.keys_.insert(key);
    } else {
      throw InputError(fmt::format("too few keys: {} is missing", key));
    }
  }
  return formula;
}

void Quantities::complete(Slots& slots) const {
  std::vector<double> arguments;
  for (const Derived& derived : derived_) {
    arguments.clear();
    for (const Formula& argument : derived.arguments) {
      arguments.push_back(argument(slots));
    }
    slots[derived.slot] = derived.function(arguments);
  }
}

} // namespace gluonscan
