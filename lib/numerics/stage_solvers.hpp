#pragma once

#include "numerics/basics.hpp"

#include <span>
#include <vector>

/// The small solves of a collocation step at each node. Real and imaginary parts lie apart so that
/// the loops vectorise, and every instruction set does the same operations in the same order, so
/// that all give the same bits. There is no pivoting: the matrices are those of a dissipative
/// system.
namespace gluonscan {

/// Doubles that the kernels treat at once.
inline constexpr size_t lanes = 4;

constexpr size_t round_up_to_lanes(size_t n) { return (n + lanes - 1) / lanes * lanes; }

/// A complex array as two real ones, each aligned for the kernels.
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

/// Solves (matrix + diag(shift)) y = vector at each of `points` points, in place. `matrix` is
/// stages x stages, and the arrays hold a row of `points` (a multiple of `lanes`) for each stage.
void solve_pointwise(std::span<const double> matrix, size_t stages, size_t points,
                     const SplitArray& shift, SplitArray& vector);

} // namespace gluonscan
