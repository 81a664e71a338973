#include "numerics/dense_matrix.hpp"

#include "errors/error.hpp"

#include <utility>

using gluonscan::Complex;
using gluonscan::size_t;

// Fortran passes the length of each character argument after the others.
extern "C" {
void dgemm_(const char*, const char*, const int* m, const int* n, const int* k, const double* alpha,
            const double* a, const int* lda, const double* b, const int* ldb, const double* beta,
            double* c, const int* ldc, size_t, size_t);
void zgemm_(const char*, const char*, const int* m, const int* n, const int* k,
            const Complex* alpha, const Complex* a, const int* lda, const Complex* b,
            const int* ldb, const Complex* beta, Complex* c, const int* ldc, size_t, size_t);
void zgetrf_(const int* m, const int* n, Complex* a, const int* lda, int* pivots, int* info);
void zgetrs_(const char*, const int* n, const int* count, const Complex* a, const int* lda,
             const int* pivots, Complex* b, const int* ldb, int* info, size_t);
void zgeev_(const char*, const char*, const int* n, Complex* a, const int* lda, Complex* values,
            Complex* left, const int* ldl, Complex* right, const int* ldr, Complex* work,
            const int* work_size, double* real_work, int* info, size_t, size_t);
}

namespace gluonscan {
namespace {

template <class Scalar, class Gemm>
void multiply_with(Gemm gemm, const DenseMatrix<Scalar>& matrix, std::span<const Scalar> vectors,
                   std::span<Scalar> products) {
  const auto rows = static_cast<int>(matrix.rows());
  const auto columns = static_cast<int>(matrix.columns());
  const auto count = static_cast<int>(vectors.size() / matrix.columns());
  const Scalar one = 1;
  const Scalar zero = 0;
  gemm("N", "N", &rows, &count, &columns, &one, matrix.values().data(), &rows, vectors.data(),
       &columns, &zero, products.data(), &rows, 1, 1);
}

void check(int info, const char* failure) {
  if (info != 0) {
    throw Error(failure);
  }
}

} // namespace

void multiply(const RealMatrix& matrix, std::span<const double> vectors,
              std::span<double> products) {
  multiply_with(dgemm_, matrix, vectors, products);
}

void multiply(const ComplexMatrix& matrix, std::span<const Complex> vectors,
              std::span<Complex> products) {
  multiply_with(zgemm_, matrix, vectors, products);
}

DenseLu::DenseLu(ComplexMatrix matrix) : factors_(std::move(matrix)), pivots_(factors_.rows()) {
  const auto size = static_cast<int>(factors_.rows());
  int info = 0;
  zgetrf_(&size, &size, factors_.values().data(), &size, pivots_.data(), &info);
  check(info, "LAPACK met a singular matrix");
}

void DenseLu::solve(std::span<Complex> vectors) const {
  const auto size = static_cast<int>(factors_.rows());
  const auto count = static_cast<int>(vectors.size() / factors_.rows());
  int info = 0;
  zgetrs_("N", &size, &count, factors_.values().data(), &size, pivots_.data(), vectors.data(),
          &size, &info, 1);
  check(info, "LAPACK refused a linear system");
}

Eigensystem eigensystem(ComplexMatrix matrix) {
  const size_t rows = matrix.rows();
  Eigensystem system{std::vector<Complex>(rows), ComplexMatrix(rows, rows)};
  std::vector<Complex> work(2 * rows);
  std::vector<double> real_work(2 * rows);
  const auto size = static_cast<int>(rows);
  const auto work_size = static_cast<int>(work.size());
  int info = 0;
  zgeev_("N", "V", &size, matrix.values().data(), &size, system.values.data(), nullptr, &size,
         system.vectors.values().data(), &size, work.data(), &work_size, real_work.data(), &info, 1,
         1);
  check(info, "LAPACK found no eigenvalues");
  return system;
}

} // namespace gluonscan
