#pragma once

#include "solver/position/evolution.hpp"
#include "solver/series/series.hpp"

namespace gluonscan {

/// Is given the amplitude a of each order below the last, step by step.
using OrderReader = std::function<void(size_t order, StepAmplitudes)>;

/// Evolves the orders of a, g and d together, by (E3) to (E5). Returns d at the last time, by order
/// from 0 and then by node.
std::vector<std::vector<Complex>> evolve_series(const Series& series,
                                                const Discretisation& discretisation,
                                                const Request& request, const OrderReader& reader);

} // namespace gluonscan
