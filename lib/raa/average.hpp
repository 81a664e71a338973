#pragma once

#include "raa/path_work.hpp"
#include "raa/response.hpp"

namespace gluonscan {

struct Suppression {
  std::vector<Estimate> raa; ///< by momentum, with a relative tolerance
  std::vector<Estimate> v2;  ///< with an absolute one
};

/// R_AA and v2, from the mean of R and of R cos 2(phi - Psi) over all partons (docs/raa.md).
Suppression average_over_paths(Response& response, const PathWorkers& workers, double tolerance);

} // namespace gluonscan
