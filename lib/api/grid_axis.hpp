#pragma once

#include <array>
#include <string>
#include <vector>

namespace gluonscan {

/// Cubic interpolation through the four nearest nodes of an axis, in the value or in its logarithm,
/// whichever spaces the nodes more evenly. The Python package does the same.
class GridAxis {
public:
  struct Weights {
    std::size_t first;
    std::size_t count;
    std::array<double, 4> values;
  };

  /// The nodes rise. An infinite one, and every node of a discrete axis, must be met.
  GridAxis(std::string name, std::vector<double> nodes, bool discrete);

  const std::vector<double>& nodes() const { return nodes_; }
  /// Throws RangeError outside the axis, unless by a rounding error.
  Weights weights(double x) const;

private:
  Weights at_node(double x) const;

  std::string name_;
  std::vector<double> nodes_;
  std::vector<double> places_; ///< of the nodes that interpolate
  bool logarithmic_ = false;
  std::size_t order_;
  /// The inverse denominators of the Lagrange polynomials, for each first node.
  std::vector<std::array<double, 4>> scales_;
};

} // namespace gluonscan
