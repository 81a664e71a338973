#pragma once

#include "numerics/packing.hpp"

#include <span>
#include <vector>

namespace gluonscan {

/// Minimises |A x - b|^2 + ridge^2 |x|^2 for several b, by Givens rotations, a row at a time. The
/// problems are small and ill-conditioned, and LAPACK would make their last digits, and with them
/// the course of an adaptive computation, depend on the processor and the number of threads.
class RidgeFit {
public:
  RidgeFit() = default;
  RidgeFit(size_t unknowns, size_t targets, double ridge);

  /// A row of A, and that row of each b.
  void add(std::span<const double> row, std::span<const double> values);
  /// x, by target and then unknown.
  std::vector<std::vector<double>> solve() const;
  /// How much of its own value a row's fitted value follows. Its residual, had the row been left
  /// out of the fit, is larger by 1/(1 - leverage).
  double leverage(std::span<const double> row) const;

private:
  size_t unknowns_ = 0;
  size_t targets_ = 0;
  std::vector<std::vector<double>> upper_; ///< the rows of R, each followed by those of Q^T b

public:
  GLUONSCAN_PACKS(unknowns_, targets_, upper_)
};

} // namespace gluonscan
