#pragma once

#include "numerics/strip.hpp"
#include "physics/emitter.hpp"
#include "solver/paths/path.hpp"

namespace gluonscan {

/// The rate's shape on the nodes xi = exp(n spacing), from which v follows at any screening mass by
/// interpolation. It computes each node once, when it is first needed.
class ShapeTable {
public:
  ShapeTable(const Emission& emission, double spacing, const EvenInterpolation& interpolation)
      : emission_(emission), spacing_(spacing), interpolation_(interpolation) {}

  double spacing() const { return spacing_; }
  const EvenInterpolation& interpolation() const { return interpolation_; }
  /// v in the real part and dv/dln(xi) in the imaginary one, at least from `first` up to `end`.
  const Strip& covering(long first, long end);

private:
  const Emission& emission_;
  double spacing_;
  const EvenInterpolation& interpolation_;
  Strip shapes_;
};

/// s v(s, xi) over an interval of time, as its Legendre series in ln(s) at each node. The solution
/// feels little but these moments, so the rows of a table need not end its steps.
class Projection {
public:
  Projection(std::span<const Path::Point> points, double from, double to, size_t terms,
             ShapeTable& shapes, long first_node, size_t nodes);

  double from() const { return from_; }
  double to() const { return to_; }
  double length() const { return length_; } ///< in ln(s)
  long first_node() const { return first_node_; }
  size_t nodes() const { return nodes_; }

  /// v and its slope, in the two parts of `result`, from the first `terms` terms.
  void collisions(double s, size_t terms, Strip& result) const;
  /// Adds their integrals over the time from s to the interval's end.
  void add_depths(double s, Strip& result) const;

private:
  void sum(std::span<const double> weights, Strip& result) const;

  double from_;
  double to_;
  double length_;
  size_t terms_;
  long first_node_;
  size_t nodes_;
  Strip moments_; ///< by term, then node
};

} // namespace gluonscan
