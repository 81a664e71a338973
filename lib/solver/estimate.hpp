#pragma once

#include "errors/out_of_reach.hpp"
#include "numerics/basics.hpp"

#include <functional>
#include <optional>
#include <vector>

namespace gluonscan {

struct Estimate {
  double value = not_a_number;
  double error = not_a_number; ///< absolute
  bool converged = false;      ///< whether the error meets the tolerance
};

/// A distribution at its probes, beside a peak at zero.
struct Solution {
  std::vector<Estimate> values;
  /// The probability of no loss or no scattering.
  Estimate p0{0, 0, true};
};

class Stepper;

/// What the caller asks of a solver.
struct Request {
  double tolerance = 1e-4;
  /// Called often during a solve. It may throw to abandon it.
  std::function<void()> checkpoint = [] {};
  /// Drives the steps in time, and outlives the request. Without one, a plain loop takes them.
  Stepper* stepper = nullptr;
  /// Into how many parts a stepper other than Radau's cuts each step. `refine_stepped` sets it.
  size_t substeps = 0;

  /// If it is set, there is one Radau solve at this level of refinement, and its error is infinite.
  std::optional<size_t> only_level{};
  /// The tolerance of a spectrum refers to no less than this, for one that is a term of a sum.
  double least_size = 0;

  /// The same request at another tolerance.
  Request at(double other) const {
    Request changed = *this;
    changed.tolerance = other;
    return changed;
  }
};

/// The numbers are those of the equations in docs/derivation.md, which defines B.
enum class Spectrum {
  transverse, ///< (11): the integral of r J0(kr) B over r
  integrated, ///< (12): K times the integral of J1(Kr) B over r, or B(0) for an infinite K
};

/// How much of the series in opacity is summed.
enum class Order { all, first };

/// The stepper reported an error, or stopped before the final time.
class SteppingError : public Error {
public:
  using Error::Error;
};

} // namespace gluonscan
