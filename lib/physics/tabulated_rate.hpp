#pragma once

#include "physics/rate.hpp"

#include <vector>

namespace gluonscan {

enum class Space { impact_parameter, momentum };

struct TabulatedRate {
  std::shared_ptr<const Rate> rate;
  /// With another continuation past the table's ends, to show how much that matters.
  std::shared_ptr<const Rate> alternative;
  double misfit = 0; ///< the largest relative distance of a row from the smooth curve
  size_t worst_row = 0;
};

/// A smooth rate through positive values of C(b), or of C(q) with
/// C(b) = int d^2q/(2 pi)^2 C(q) (1 - exp(iqb)), at four or more rising arguments. docs/tables.md
/// gives the continuation. `at_zero` is C(q = 0), where it is known. Throws
/// std::domain_error if C(q) has no smooth transform.
TabulatedRate tabulate_rate(Space space, const std::vector<double>& arguments,
                            const std::vector<double>& values, double at_zero = 0);

} // namespace gluonscan
