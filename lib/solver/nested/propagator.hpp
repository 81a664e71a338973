#pragma once

#include "numerics/dense_matrix.hpp"
#include "solver/estimate.hpp"

/// Radau IIA steps of y' = -decay y for a constant dense matrix. A step is then a matrix too, which
/// is built once and advances many vectors in one product.
namespace gluonscan {

/// The matrix of a step, and under it one more row for each stage, which gives the sum of the
/// components of y at that stage.
ComplexMatrix radau_propagator(const ComplexMatrix& decay, double step, size_t stages,
                               const Request& request);

/// The matrix of a step alone. The number of stages must be even.
RealMatrix radau_propagator(const RealMatrix& decay, double step, size_t stages,
                            const Request& request);

/// What a step makes of exp(-exponent).
Complex radau_factor(Complex exponent, size_t stages);

} // namespace gluonscan
