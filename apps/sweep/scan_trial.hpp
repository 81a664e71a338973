#pragma once

#include "family.hpp"
#include "input/table.hpp"

#include <map>

namespace gluonscan {

/// A problem as a user would state it.
struct ScanCase {
  std::string keys; ///< the lines of a scan file, with one value each and without a tolerance
  std::string axis; ///< the key that takes the probes
  std::vector<double> probes;
  double largest_probe = infinity;
  size_t output = 0;
  std::map<std::string, TableFile> tables{}; ///< by key
};

/// The values at the probes, in their order. A failed point counts as flagged.
std::vector<Estimate> solve_scan(const ScanCase& drawn, double tolerance);

/// Its true values are those at `fine_tolerance`. A family may put others in their place.
Trial scan_trial(const ScanCase& drawn, double fine_tolerance);

} // namespace gluonscan
