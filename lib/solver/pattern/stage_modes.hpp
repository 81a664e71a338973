#pragma once

#include "numerics/dense_matrix.hpp"
#include "numerics/polynomial.hpp"

namespace gluonscan {

/// The eigenvectors of a Radau scheme's derivative. Where v is the same at all the stages of a
/// step, each of these modes has a linear system of its own.
struct StageModes {
  explicit StageModes(size_t count);

  size_t stages;
  std::vector<Complex> rates;    ///< the eigenvalues, whose real parts are positive
  std::vector<Complex> of_start; ///< the weight of the step's first value in each mode
  ComplexMatrix to_stages;
  ComplexMatrix to_modes;
};

} // namespace gluonscan
