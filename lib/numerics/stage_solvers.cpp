#include "numerics/stage_solvers.hpp"

#include "numerics/polynomial.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>

namespace gluonscan {
namespace {

using Lanes = double __attribute__((vector_size(lanes * sizeof(double))));

/// `lanes` complex numbers.
struct Pack {
  Lanes real;
  Lanes imag;
};

struct Pointers {
  double* real;
  double* imag;

  [[gnu::always_inline]] void load(size_t at, Pack& pack) const {
    std::memcpy(&pack.real, real + at, sizeof(Lanes));
    std::memcpy(&pack.imag, imag + at, sizeof(Lanes));
  }
  [[gnu::always_inline]] void store(size_t at, const Pack& pack) const {
    std::memcpy(real + at, &pack.real, sizeof(Lanes));
    std::memcpy(imag + at, &pack.imag, sizeof(Lanes));
  }
};

Pointers pointers(const SplitArray& array) { return {array.real(), array.imag()}; }

template <class Part>
[[gnu::always_inline]] inline void multiply(Pack& target, const Part& real, const Part& imag) {
  const Lanes product = target.real * real - target.imag * imag;
  target.imag = target.real * imag + target.imag * real;
  target.real = product;
}

template <class Part>
[[gnu::always_inline]] inline void subtract_product(Pack& target, const Pack& factor,
                                                    const Part& real, const Part& imag) {
  target.real -= factor.real * real - factor.imag * imag;
  target.imag -= factor.real * imag + factor.imag * real;
}

struct Band {
  Pointers entries;
  size_t rows;
  size_t half_bandwidth;
  size_t stride;

  size_t last_in_band(size_t row) const { return std::min(row + half_bandwidth, rows - 1); }
};

/// Gaussian elimination in whole packs. A pack may reach left of the pivot, into columns that
/// nothing reads again, and right of the band, where the pivot row holds zeros.
GLUONSCAN_VECTORISED void eliminate(Band band, Pointers vector) {
  const Pointers matrix = band.entries;
  for (size_t k = 0; k < band.rows; ++k) {
    const size_t last = band.last_in_band(k);
    const size_t first_pack = (k + 1) / lanes * lanes;
    const size_t pivot_row = k * band.stride;
    const double pivot_real = matrix.real[pivot_row + k];
    const double pivot_imag = matrix.imag[pivot_row + k];
    const double scale = 1 / (square(pivot_real) + square(pivot_imag));
    const double inverse_real = pivot_real * scale;
    const double inverse_imag = -pivot_imag * scale;
    const double y_real = vector.real[k] * inverse_real - vector.imag[k] * inverse_imag;
    const double y_imag = vector.real[k] * inverse_imag + vector.imag[k] * inverse_real;
    vector.real[k] = y_real;
    vector.imag[k] = y_imag;
    for (size_t i = k + 1, at = pivot_row + band.stride + k; i <= last; ++i, at += band.stride) {
      vector.real[i] -= matrix.real[at] * y_real - matrix.imag[at] * y_imag;
      vector.imag[i] -= matrix.real[at] * y_imag + matrix.imag[at] * y_real;
    }
    // From the right, because the first pack overwrites the multipliers in column k.
    for (size_t end = last / lanes * lanes + lanes; end > first_pack; end -= lanes) {
      const size_t column = end - lanes;
      Pack pivots;
      matrix.load(pivot_row + column, pivots);
      multiply(pivots, inverse_real, inverse_imag);
      matrix.store(pivot_row + column, pivots);
      for (size_t row = pivot_row + band.stride; row <= last * band.stride; row += band.stride) {
        Pack target;
        matrix.load(row + column, target);
        subtract_product(target, pivots, matrix.real[row + k], matrix.imag[row + k]);
        matrix.store(row + column, target);
      }
    }
  }
}

[[gnu::always_inline]] inline double sum_of(const Lanes& x) {
  return ((x[0] + x[4]) + (x[2] + x[6])) + ((x[1] + x[5]) + (x[3] + x[7]));
}

/// `solution` starts as zeros, which hide what a pack holds left of the diagonal.
GLUONSCAN_VECTORISED void substitute_back(Band band, Pointers reduced, Pointers solution) {
  for (size_t k = band.rows; k-- > 0;) {
    Pack sum{};
    for (size_t column = (k + 1) / lanes * lanes; column <= band.last_in_band(k); column += lanes) {
      Pack upper;
      Pack known;
      band.entries.load(k * band.stride + column, upper);
      solution.load(column, known);
      subtract_product(sum, upper, known.real, known.imag);
    }
    solution.real[k] = reduced.real[k] + sum_of(sum.real);
    solution.imag[k] = reduced.imag[k] + sum_of(sum.imag);
  }
}

GLUONSCAN_VECTORISED void solve_packs(const double* matrix, size_t stages, size_t points,
                                      Pointers shift, Pointers vector) {
  std::array<std::array<Pack, max_radau_stages + 1>, max_radau_stages> rows;
  for (size_t point = 0; point < points; point += lanes) {
    for (size_t i = 0; i < stages; ++i) {
      auto& row = rows[i];
      for (size_t j = 0; j < stages; ++j) {
        row[j].real = Lanes{} + matrix[i * stages + j];
        row[j].imag = Lanes{};
      }
      shift.load(i * points + point, row[i]);
      row[i].real += matrix[i * stages + i];
      vector.load(i * points + point, row[stages]);
      for (size_t k = 0; k < i; ++k) {
        for (size_t j = k + 1; j <= stages; ++j) {
          subtract_product(row[j], rows[k][j], row[k].real, row[k].imag);
        }
      }
      const Lanes scale = 1 / (row[i].real * row[i].real + row[i].imag * row[i].imag);
      const Pack inverse{row[i].real * scale, -row[i].imag * scale};
      for (size_t j = i + 1; j <= stages; ++j) {
        multiply(row[j], inverse.real, inverse.imag);
      }
    }
    for (size_t i = stages; i-- > 0;) {
      for (size_t j = i + 1; j < stages; ++j) {
        subtract_product(rows[i][stages], rows[j][stages], rows[i][j].real, rows[i][j].imag);
      }
      vector.store(i * points + point, rows[i][stages]);
    }
  }
}

} // namespace

SplitArray::SplitArray(size_t size) : storage_(2 * round_up_to_lanes(size) + lanes) {
  void* start = storage_.data();
  size_t space = storage_.size() * sizeof(double);
  real_ = static_cast<double*>(std::align(sizeof(Lanes), sizeof(double), start, space));
  imag_ = real_ + round_up_to_lanes(size);
}

void SplitArray::clear() { std::fill(storage_.begin(), storage_.end(), 0.0); }

BandedMatrix::BandedMatrix(size_t rows, size_t half_bandwidth)
    : rows_(rows), half_bandwidth_(half_bandwidth),
      stride_(round_up_to_lanes(2 * half_bandwidth + 2 * lanes)),
      entries_(rows * stride_ + padded_rows()), reduced_(padded_rows()) {}

void BandedMatrix::solve(SplitArray& vector) {
  std::copy_n(vector.real(), rows_, reduced_.real());
  std::copy_n(vector.imag(), rows_, reduced_.imag());
  vector.clear();
  const Band band{pointers(entries_), rows_, half_bandwidth_, stride_};
  eliminate(band, pointers(reduced_));
  substitute_back(band, pointers(reduced_), pointers(vector));
}

void solve_pointwise(std::span<const double> matrix, size_t stages, size_t points,
                     const SplitArray& shift, SplitArray& vector) {
  solve_packs(matrix.data(), stages, points, pointers(shift), pointers(vector));
}

} // namespace gluonscan
