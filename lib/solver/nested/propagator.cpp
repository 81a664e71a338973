#include "solver/nested/propagator.hpp"

#include "numerics/polynomial.hpp"

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

/// Stage i of a step is the sum over the poles of residues[i] (position + step decay)^-1 y.
struct Pole {
  Complex position;
  std::vector<Complex> residues;
};

ComplexMatrix derivative_matrix(const RadauScheme& scheme) {
  ComplexMatrix matrix(scheme.stages, scheme.stages);
  for (size_t i = 0; i < scheme.stages; ++i) {
    for (size_t j = 0; j < scheme.stages; ++j) {
      matrix(i, j) = scheme.derivative[i * scheme.stages + j];
    }
  }
  return matrix;
}

/// The stages decouple in the eigenvectors of the scheme's derivative.
std::vector<Pole> radau_poles(size_t stages) {
  const RadauScheme& scheme = radau_scheme(stages);
  const Eigensystem modes = eigensystem(derivative_matrix(scheme));
  std::vector<Complex> amplitudes(scheme.row_sums.begin(), scheme.row_sums.end());
  DenseLu(modes.vectors).solve(amplitudes);
  std::vector<Pole> poles(stages);
  for (size_t mode = 0; mode < stages; ++mode) {
    poles[mode].position = modes.values[mode];
    for (size_t i = 0; i < stages; ++i) {
      poles[mode].residues.push_back(modes.vectors(i, mode) * amplitudes[mode]);
    }
  }
  return poles;
}

/// (shift + step decay)^-1, a block of columns between two checkpoints.
template <class Scalar>
ComplexMatrix resolvent(const DenseMatrix<Scalar>& decay, double step, Complex shift,
                        const Request& request) {
  constexpr size_t block = 96;
  const size_t size = decay.rows();
  ComplexMatrix matrix(size, size);
  ComplexMatrix inverse(size, size);
  std::ranges::transform(decay.values(), matrix.values().begin(),
                         [step](Scalar entry) { return step * entry; });
  for (size_t i = 0; i < size; ++i) {
    matrix(i, i) += shift;
    inverse(i, i) = 1;
  }
  request
      .checkpoint(); // The largest matrix, of about 1000 rows, is factored in a tenth of a second.
  const DenseLu factors(std::move(matrix));
  for (size_t first = 0; first < size; first += block) {
    request.checkpoint();
    factors.solve(inverse.values().subspan(first * size, std::min(block, size - first) * size));
  }
  return inverse;
}

} // namespace

ComplexMatrix radau_propagator(const ComplexMatrix& decay, double step, size_t stages,
                               const Request& request) {
  const size_t size = decay.rows();
  ComplexMatrix propagator(size + stages, size);
  for (const Pole& pole : radau_poles(stages)) {
    ComplexMatrix inverse = resolvent(decay, step, pole.position, request);
    for (size_t j = 0; j < size; ++j) {
      const auto column = inverse.column(j);
      for (size_t i = 0; i < size; ++i) {
        propagator(i, j) += pole.residues.back() * column[i];
      }
      const Complex sum = std::accumulate(column.begin(), column.end(), Complex{});
      for (size_t stage = 0; stage < stages; ++stage) {
        propagator(size + stage, j) += pole.residues[stage] * sum;
      }
    }
  }
  return propagator;
}

RealMatrix radau_propagator(const RealMatrix& decay, double step, size_t stages,
                            const Request& request) {
  RealMatrix propagator(decay.rows(), decay.rows());
  for (const Pole& pole : radau_poles(stages)) {
    if (pole.position.imag() > 0) { // The other poles are their conjugates.
      const ComplexMatrix inverse = resolvent(decay, step, pole.position, request);
      for (size_t i = 0; i < inverse.values().size(); ++i) {
        propagator.values()[i] += 2 * (pole.residues.back() * inverse.values()[i]).real();
      }
    }
  }
  return propagator;
}

Complex radau_factor(Complex exponent, size_t stages) {
  const RadauScheme& scheme = radau_scheme(stages);
  ComplexMatrix matrix = derivative_matrix(scheme);
  for (size_t i = 0; i < stages; ++i) {
    matrix(i, i) += exponent;
  }
  std::vector<Complex> values(scheme.row_sums.begin(), scheme.row_sums.end());
  DenseLu(std::move(matrix)).solve(values);
  return values.back();
}

} // namespace gluonscan
