#pragma once

#include "numerics/basics.hpp"

#include <span>
#include <vector>

/// Dense linear algebra on BLAS and LAPACK. Several vectors are stored one after the other.
namespace gluonscan {

/// Stored by columns, and zero at first.
template <class Scalar> class DenseMatrix {
public:
  DenseMatrix(size_t rows, size_t columns)
      : rows_(rows), columns_(columns), data_(rows * columns) {}

  Scalar& operator()(size_t row, size_t column) { return data_[row + rows_ * column]; }
  Scalar operator()(size_t row, size_t column) const { return data_[row + rows_ * column]; }
  std::span<Scalar> column(size_t index) { return values().subspan(rows_ * index, rows_); }
  std::span<Scalar> values() { return data_; }
  std::span<const Scalar> values() const { return data_; }
  size_t rows() const { return rows_; }
  size_t columns() const { return columns_; }

private:
  size_t rows_;
  size_t columns_;
  std::vector<Scalar> data_;
};

using RealMatrix = DenseMatrix<double>;
using ComplexMatrix = DenseMatrix<Complex>;

/// Writes the product of the matrix with each of the vectors.
void multiply(const RealMatrix& matrix, std::span<const double> vectors,
              std::span<double> products);
void multiply(const ComplexMatrix& matrix, std::span<const Complex> vectors,
              std::span<Complex> products);

/// The LU factors of a square matrix, with partial pivoting.
class DenseLu {
public:
  /// Throws if the matrix is singular.
  explicit DenseLu(ComplexMatrix matrix);

  /// Replaces each right-hand side by its solution.
  void solve(std::span<Complex> vectors) const;

private:
  ComplexMatrix factors_;
  std::vector<int> pivots_;
};

struct Eigensystem {
  std::vector<Complex> values;
  ComplexMatrix vectors; ///< the right eigenvectors, as columns
};

Eigensystem eigensystem(ComplexMatrix matrix);

/// Threads would compete with the other ranks, and their number would change the last bits.
void use_one_blas_thread();

} // namespace gluonscan
