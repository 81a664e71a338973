#pragma once

#include "scan/plan.hpp"
#include "stepping.hpp"

namespace gluonscan {

/// Of all the tasks. For a large scan it is taken from a sample of them.
double total_cost(const Plan& plan);

/// Such as "about 3 min 20 s", on one core. It works for a few seconds to find out.
std::string estimate_time(const Plan& plan, Stepping& stepping);

} // namespace gluonscan
