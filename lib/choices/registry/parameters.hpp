#pragma once

#include "input/scan/quantities.hpp"

#include <algorithm>
#include <cmath>

/// A component sees the keys' values only through a Parameter or a Probe. So the plan knows exactly
/// which keys are used, and which axes can share a solve: those that no Parameter depends on.
namespace gluonscan {

/// What all the points of one solve have in common.
class Shared {
public:
  explicit Shared(Slots slots) : slots_(std::move(slots)) {}

  bool operator==(const Shared& other) const {
    return takes_other_shape == other.takes_other_shape &&
           std::ranges::equal(slots_, other.slots_, [](double a, double b) {
             return a == b || (std::isnan(a) && std::isnan(b));
           });
  }

  /// Whether this solve takes the rate's other shape, to show how much its uncertainty matters.
  bool takes_other_shape = false;

private:
  friend class Parameter;
  friend class Probe;
  Slots slots_;
};

/// One point of a scan.
class Point : public Shared {
public:
  using Shared::Shared;
};

/// A number that a solve depends on. It is 1 until a Setup gives it a formula.
class Parameter {
public:
  Parameter() = default;
  double operator()(const Shared& shared) const { return formula_(shared.slots_); }

private:
  friend class Setup;
  explicit Parameter(Formula formula) : formula_(std::move(formula)) {}
  Formula formula_;
};

/// A number that may differ between the points of one solve.
class Probe {
public:
  Probe() = default;
  double operator()(const Point& point) const { return formula_(point.slots_); }

private:
  friend class Setup;
  explicit Probe(Formula formula) : formula_(std::move(formula)) {}
  Formula formula_;
};

} // namespace gluonscan
