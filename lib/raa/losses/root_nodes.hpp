#pragma once

#include "numerics/basics.hpp"

#include <vector>

namespace gluonscan {

/// The range of a quantity that goes as 1/E, such as the dead cone m/E.
struct InverseEnergies {
  double least = infinity;
  double largest = 0;

  void include(double value);
  bool is_empty() const { return largest == 0; }
  /// How many nodes bring a heavy quark's R to about this relative accuracy.
  size_t nodes_for(double accuracy) const;
};

/// A parton's loss depends smoothly on its energy. So it is found at a few nodes, and is a
/// polynomial in the fourth root of 1/E between them (docs/raa.md).
class RootNodes {
public:
  /// They are `count` Chebyshev nodes, or one if the range has no width, or none if it is empty.
  RootNodes(const InverseEnergies& range, size_t count);

  std::vector<double> values() const;
  /// The weights of the nodes in the polynomial at a value.
  std::vector<double> weights(double value) const;
  /// Their weights in its last Chebyshev coefficient, which bounds its error.
  std::vector<double> last_coefficient() const;

private:
  std::vector<double> roots_;
};

} // namespace gluonscan
