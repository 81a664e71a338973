#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

/// Every key is a product of powers of a few base quantities. What the given keys fix, and whether
/// they fix something twice, is therefore linear algebra on the exponents.
namespace gluonscan {

inline constexpr std::size_t max_bases = 12;
inline constexpr std::size_t max_slots = 52;

/// A number times powers of unknown base quantities and of slots, whose values are known.
struct Monomial {
  double factor = 1;
  std::array<double, max_bases + max_slots> exponents{};

  Monomial(double number = 1) : factor(number) {}
  static Monomial base(std::size_t index);
  static Monomial slot(std::size_t index);
};

Monomial operator*(Monomial a, const Monomial& b);
Monomial operator/(const Monomial& a, const Monomial& b);
Monomial power(Monomial a, double exponent);

/// A monomial of slots alone.
class Formula {
public:
  Formula() = default;
  explicit Formula(const Monomial& monomial);

  double operator()(std::span<const double> slots) const;
  std::vector<std::size_t> slots() const;

private:
  double factor_ = 1;
  std::vector<std::pair<std::size_t, double>> powers_;
};

class Relations {
public:
  /// Records that the slot holds the quantity, which must not follow from those before.
  void add(std::size_t slot, const Monomial& quantity);
  /// Nothing, if the slots don't fix the quantity.
  std::optional<Formula> express(const Monomial& quantity) const;

private:
  Monomial reduce(Monomial quantity) const;

  /// For each base, a monomial that equals 1 and holds that base to the power 1 and no earlier one.
  std::array<std::optional<Monomial>, max_bases> identities_;
};

} // namespace gluonscan
