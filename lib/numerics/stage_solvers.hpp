#pragma once

#include "numerics/basics.hpp"

#include <span>
#include <vector>

/// The linear solves of a collocation step. Real and imaginary parts lie apart so that the loops
/// vectorise, and every instruction set does the same operations in the same order, so that all
/// give the same bits. Neither solver pivots: the matrices are those of a dissipative system.
namespace gluonscan {

/// Doubles that the kernels treat at once.
inline constexpr size_t lanes = 8;

constexpr size_t round_up_to_lanes(size_t n) { return (n + lanes - 1) / lanes * lanes; }

/// A complex array as two real ones, each starting on a cache line.
class SplitArray {
public:
  explicit SplitArray(size_t size);
  SplitArray(const SplitArray&) = delete;
  SplitArray& operator=(const SplitArray&) = delete;
  ~SplitArray() = default;

  double* real() const { return real_; }
  double* imag() const { return imag_; }
  Complex operator[](size_t i) const { return {real_[i], imag_[i]}; }
  void set(size_t i, Complex value) {
    real_[i] = value.real();
    imag_[i] = value.imag();
  }
  void clear();

private:
  std::vector<double> storage_;
  double* real_;
  double* imag_;
};

class BandedMatrix {
public:
  BandedMatrix(size_t rows, size_t half_bandwidth);

  void clear() { entries_.clear(); }
  void add(size_t row, size_t column, Complex value) {
    entries_.real()[row * stride_ + column] += value.real();
    entries_.imag()[row * stride_ + column] += value.imag();
  }
  /// The length that `solve` needs of its vector.
  size_t padded_rows() const { return round_up_to_lanes(rows_) + lanes; }
  /// Overwrites the right-hand side with the solution, and the matrix with its factors.
  void solve(SplitArray& vector);

private:
  size_t rows_;
  size_t half_bandwidth_;
  size_t stride_; ///< a multiple of `lanes`, so that a column has the same alignment in every row
  SplitArray entries_;
  SplitArray reduced_;
};

/// Solves (matrix + diag(shift)) y = vector at each of `points` points, in place. `matrix` is
/// stages x stages, and the arrays hold a row of `points` (a multiple of `lanes`) for each stage.
void solve_pointwise(std::span<const double> matrix, size_t stages, size_t points,
                     const SplitArray& shift, SplitArray& vector);

} // namespace gluonscan
