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

void solve_pointwise(std::span<const double> matrix, size_t stages, size_t points,
                     const SplitArray& shift, SplitArray& vector) {
  solve_packs(matrix.data(), stages, points, pointers(shift), pointers(vector));
}

} // namespace gluonscan
