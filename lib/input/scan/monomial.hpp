#pragma once

#include <map>
#include <string>

/// Every key is a product of powers of a few physical quantities, and so is nearly every number
/// that a solver needs.
namespace gluonscan {

/// A physical quantity that keys may fix, alone or together. The rank is the order in which the
/// unknowns are eliminated, which reaches only the last bit of a result.
struct Unknown {
  int rank;
  std::string name;

  // NOLINTNEXTLINE(modernize-use-nullptr): it takes the 0 of a comparison for a pointer.
  auto operator<=>(const Unknown&) const = default;
};

/// A number times powers of unknowns, and of values that every point of a scan knows.
struct Monomial {
  double factor = 1;
  std::map<Unknown, double> unknowns;
  std::map<std::string, double> values; ///< by the name of a key, or of a derived value

  Monomial(double number = 1) : factor(number) {}
};

Monomial unknown(std::string name, int rank = 100);
/// The value of a key, given or by default, in the key's unit.
Monomial value_of(std::string key);

Monomial operator*(Monomial a, const Monomial& b);
Monomial operator/(const Monomial& a, const Monomial& b);
Monomial power(Monomial a, double exponent);

} // namespace gluonscan
