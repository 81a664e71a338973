#pragma once

#include "input/scan/monomial.hpp"

#include <optional>

namespace gluonscan {

/// What the given keys fix, and whether they fix something twice: Gaussian elimination on the
/// exponents of the unknowns.
class Relations {
public:
  /// Records that the value of this name is the quantity, which must not follow from those before.
  void add(const std::string& name, const Monomial& quantity);
  /// The quantity in values alone, or nothing if they don't fix it.
  std::optional<Monomial> express(const Monomial& quantity) const;

private:
  Monomial reduce(Monomial quantity) const;

  /// For an unknown, a monomial that equals 1, and holds it to the power 1 and no earlier one.
  std::map<Unknown, Monomial> identities_;
};

} // namespace gluonscan
