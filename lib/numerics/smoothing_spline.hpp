#pragma once

#include "numerics/basics.hpp"

#include <span>
#include <vector>

namespace gluonscan {

/// The least-squares spline of high degree on equal knots (Eilers and Marx, Stat. Sci. 11 (1996)
/// 89). Between sparse samples a small penalty on its third differences keeps it from wandering.
class SmoothingSpline {
public:
  struct Sample {
    double x;
    double y;
  };
  struct Value {
    double y;
    double slope;
  };

  /// The samples rise in x. Beyond them the spline is a straight line.
  SmoothingSpline(std::span<const Sample> samples, double knot_spacing);

  Value operator()(double x) const;

private:
  double first_;
  double spacing_;
  size_t intervals_;
  std::vector<double> coefficients_;
};

} // namespace gluonscan
