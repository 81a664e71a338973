#include "scan/quantities.hpp"

#include "errors/error.hpp"
#include "input/text.hpp"
#include "input/units.hpp"
#include "physics/splitting.hpp"
#include "scan/combinations.hpp"

#include <fmt/core.h>

namespace gluonscan {
namespace {

constexpr size_t fractions_slot = max_slots - 1;
constexpr size_t debye_slot = max_slots - 2; ///< (m_D/T)^2
constexpr size_t table_length_slot = max_slots - 3;
constexpr size_t table_peak_slot = max_slots - 4;

std::string mention_slot(const Scan& scan, size_t slot) {
  return slot == debye_slot         ? "m_D^2 = (1 + Nf/6) g^2 T^2, which holds without mD"
         : slot < all_keys().size() ? scan.mention(all_keys()[slot].name)
                                    : scan.mention("profile_file");
}

[[noreturn]] void refuse_conflict(const Scan& scan, size_t slot, const Formula& fixed) {
  std::vector<std::string> others;
  for (const size_t other : fixed.slots()) {
    others.push_back(mention_slot(scan, other));
  }
  throw InputError(fmt::format("{} conflicts with {}: they fix the same thing, so leave one out",
                               in_prose(others), mention_slot(scan, slot)));
}

} // namespace

const Monomial Quantities::mass = Monomial::base(0);
const Monomial Quantities::length = Monomial::base(1);
const Monomial Quantities::omega = Monomial::base(2);
const Monomial Quantities::density = Monomial::base(3);
const Monomial Quantities::heat = Monomial::base(4);
const Monomial Quantities::parent = Monomial::base(5);
const Monomial Quantities::momentum = Monomial::base(6);
const Monomial Quantities::qhat = Monomial::base(7);
const Monomial Quantities::t0 = Monomial::base(8);
const Monomial Quantities::loss = Monomial::base(9);

Monomial Quantities::fractions() { return Monomial::slot(fractions_slot); }

Monomial Quantities::of_key(const std::string& name) {
  static const Monomial critical = mass * mass * length / (2 * hbar_c);
  static const std::map<std::string, Monomial> quantities{{"mu", mass},
                                                          {"mD", mass},
                                                          {"L", length},
                                                          {"omega", omega},
                                                          {"n0", density},
                                                          {"T", heat},
                                                          {"E", parent},
                                                          {"k", momentum},
                                                          {"k2", momentum * momentum},
                                                          {"qhat", qhat},
                                                          {"t0", t0},
                                                          {"deltaE", loss},
                                                          {"x", omega / critical},
                                                          {"x_parent", parent / critical},
                                                          {"loss", loss / critical},
                                                          {"Rbar", critical * length / hbar_c},
                                                          {"kappa", momentum / mass},
                                                          {"kappa2", power(momentum / mass, 2)},
                                                          {"n0L", density * length},
                                                          {"TL", heat * length / hbar_c},
                                                          {"t0_over_L", t0 / length}};
  const auto found = quantities.find(name);
  return found == quantities.end() ? Monomial() : found->second;
}

Quantities::Quantities(const Scan& scan, const ProfileTable* table)
    : is_gluon_(scan.choice("parton") == "gluon"), has_casimir_(scan.axis("CR") != nullptr) {
  for (const Key& key : all_keys()) {
    if (key.kind == Key::Kind::axis && !key.fallback.empty()) {
      defaults_[key_index(key.name)] = parse_values(key.fallback, key.unit).values[0];
    }
    if (scan.axis(key.name) != nullptr) {
      add_key(scan, key.name);
    }
  }
  if (table != nullptr) {
    defaults_[table_length_slot] = table->last_time;
    defaults_[table_peak_slot] = table->peak;
    add_if_open(table_length_slot, length);
    if (holds_strength(scan, *table)) {
      const Monomial& strength = has_temperature(scan) ? heat : density;
      rescales_table_ = !add_if_open(table_peak_slot, strength);
    }
  }
  if (has_temperature(scan) && scan.axis("mD") == nullptr) {
    add_debye_relation(scan);
  }
}

void Quantities::add_key(const Scan& scan, const std::string& name) {
  const Monomial quantity = of_key(name);
  // An infinite Rbar alone says nothing of mu or L.
  if (quantity.exponents == Monomial().exponents || (name == "Rbar" && is_unbounded(scan))) {
    return;
  }
  if (const auto fixed = relations_.express(quantity)) {
    refuse_conflict(scan, key_index(name), *fixed);
  }
  relations_.add(key_index(name), quantity);
  given_.push_back(name);
}

bool Quantities::add_if_open(size_t slot, const Monomial& quantity) {
  const bool open = !relations_.express(quantity);
  if (open) {
    relations_.add(slot, quantity);
  }
  return open;
}

/// A scan in dimensionless keys has no temperature, and its Rbar is its own.
void Quantities::add_debye_relation(const Scan& scan) {
  const Monomial ratio = power(mass / heat, 2);
  if (const auto fixed = relations_.express(ratio); fixed && scan.axis("T") != nullptr) {
    refuse_conflict(scan, debye_slot, *fixed);
  }
  if (relations_.express(heat) || scan.choice("masses") == "thermal") {
    add_if_open(debye_slot, ratio);
  }
}

Formula Quantities::require(const Monomial& quantity, std::string_view name,
                            std::string_view advice) const {
  if (const auto formula = relations_.express(quantity)) {
    return *formula;
  }
  throw InputError(fmt::format("too few keys: {} is not fixed{}. Give {}", name,
                               given_.empty() ? "" : " by " + in_prose(given_), advice));
}

void Quantities::complete(Slots& slots) const {
  static const size_t z = key_index("z");
  static const size_t alpha_s = key_index("alpha_s");
  static const size_t colours = key_index("Nc");
  static const size_t flavours = key_index("Nf");
  static const size_t casimir = key_index("CR");
  slots[fractions_slot] = slots[z] * (1 - slots[z]);
  slots[debye_slot] = (1 + slots[flavours] / 6) * 4 * pi * slots[alpha_s];
  if (!has_casimir_) {
    slots[casimir] = is_gluon_ ? slots[colours] : quark_casimir(slots[colours]);
  }
}

ProfileTable::Quantity own_quantity(const Scan& scan) {
  return has_temperature(scan) ? ProfileTable::Quantity::temperature
                               : ProfileTable::Quantity::density;
}

bool holds_strength(const Scan& scan, const ProfileTable& table) {
  return table.quantity == own_quantity(scan) && scan.choice("rate") != "table";
}

bool is_unbounded(const Scan& scan) {
  const Axis* bound = scan.axis("Rbar");
  return bound != nullptr && bound->values() == std::vector{infinity};
}

} // namespace gluonscan
