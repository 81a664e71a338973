#pragma once

#include "database/database.hpp"
#include "scan/plan.hpp"

namespace gluonscan {

/// Computes the tasks and writes their results, also those that were finished before a stop.
void compute_batch(const Plan& plan, const Database& database, std::span<const std::uint64_t> tasks,
                   const Request& request, const Share& share, CauseCounts& causes);

} // namespace gluonscan
