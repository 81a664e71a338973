#pragma once

#include "solver/estimate.hpp"

namespace gluonscan {

/// epsilon dN/depsilon: how often a parton loses the energy epsilon, in GeV, at once. For radiation
/// it is omega dI/domega.
using TransferRate = std::function<Estimate(double epsilon)>;

/// That at the energies exp(spacing j) GeV. As a sum over j, every integral over ln(epsilon) is
/// then the trapezoid rule, which converges exponentially.
struct Transfers {
  double spacing = 1;
  int first = 0; ///< the j of the first value
  std::vector<double> values{};
  std::vector<double> errors{};
  /// Of an interpolation between partons: what a rougher one would add. Unlike the errors, it keeps
  /// its signs, so that it cancels in a sum as the true error does.
  std::vector<double> misfits{};

  /// The other must have the same spacing.
  void add(const Transfers& other, double factor = 1);
  /// Adds this share of each value to its error.
  void add_relative_error(double share);
  /// With every value raised by its error.
  Transfers raised() const;
  /// With its misfit added to every value.
  Transfers rougher() const;
  /// The rule of twice the spacing, on the even j or on the odd ones.
  Transfers thinned(bool odd) const;
};

struct SamplingGoal {
  double spacing;
  /// A transfer counts as 1 - exp(-steepness epsilon), at most.
  double steepness;
  /// Sampling stops at each end once the rest of that count is known to within this.
  double tail_error;
  /// Whether nobody reads the errors, so that an end may now and then be worse than that.
  bool is_rough = false;
};

/// A rate that is also told about how many transfers the sample will count for, as its neighbours
/// suggest. So it can spend less on a sample that matters little.
using CostlyRate = std::function<Estimate(double epsilon, double expected_count)>;

/// Samples outwards from a few GeV, and continues each end as a power of the energy. The error of
/// that is part of the errors. A dead cone bends the spectrum down from the energy `bend` on.
/// Throws OutOfReach if the spectrum doesn't fall off.
Transfers sample_transfers(const CostlyRate& spectrum, const SamplingGoal& goal,
                           double bend = infinity);
Transfers sample_transfers(const TransferRate& spectrum, const SamplingGoal& goal,
                           double bend = infinity);

} // namespace gluonscan
