#include "numerics/stage_band.hpp"

#include "numerics/polynomial.hpp"
#include "numerics/quad.hpp"

#include <algorithm>
#include <memory>

namespace gluonscan {
namespace {

struct BandArrays {
  size_t nodes;
  size_t half_width;
  const double* stage_matrix;
  const double* couplings;
  const double* sources;
  double* solution;
  double* work;
};

/// The elimination for a fixed number of stages, so that a column stays in registers.
template <size_t Stages> class BlockElimination {
public:
  [[gnu::always_inline]] static void solve(const BandArrays& band) {
    // The factor's row of a node holds its blocks right of the diagonal, over the diagonal one.
    const size_t reach = band.half_width * Stages;
    const size_t width = 2 * band.half_width + 1;
    double* row = band.work;
    double* factors = row + width * Stages * size;
    for (size_t node = 0; node < band.nodes; ++node) {
      fill_row(band, band.couplings + node * width * size, row);
      Column source = load(band.sources + node * size);
      for (size_t block = band.half_width - std::min(node, band.half_width);
           block < band.half_width; ++block) {
        const size_t earlier = node + block - band.half_width;
        const double* lower = row + block * Stages * size;
        const double* upper = factors + earlier * reach * size;
        double* target = row + (block + 1) * Stages * size;
        for (size_t j = 0; j < reach; ++j, upper += size, target += size) {
          Column column = load(target);
          if (block == 0) { // The first block is still diagonal.
            subtract(column, times(load(band.couplings + node * width * size), load(upper)));
          } else {
            subtract(column, product(lower, upper));
          }
          store(target, column);
        }
        subtract(source, product(lower, band.solution + earlier * size));
      }
      double* diagonal = row + reach * size;
      store(band.solution + node * size, source);
      invert(diagonal);
      for (size_t j = 0; j < reach; ++j) {
        store(factors + (node * reach + j) * size,
              product(diagonal, diagonal + (Stages + j) * size));
      }
      store(band.solution + node * size, product(diagonal, band.solution + node * size));
    }
    for (size_t node = band.nodes; node-- > 0;) {
      Column column = load(band.solution + node * size);
      for (size_t block = std::min(band.half_width, band.nodes - 1 - node); block-- > 0;) {
        subtract(column, product(factors + (node * reach + block * Stages) * size,
                                 band.solution + (node + 1 + block) * size));
      }
      store(band.solution + node * size, column);
    }
  }

private:
  static constexpr size_t quads = (Stages + quad - 1) / quad;
  static constexpr size_t height = quads * quad;
  static constexpr size_t size = 2 * height; ///< the doubles of a column

  struct Column {
    Quad real[quads];
    Quad imag[quads];
  };

  [[gnu::always_inline]] static Column load(const double* from) {
    Column column;
    for (size_t q = 0; q < quads; ++q) {
      column.real[q] = fetch<Quad>(from + q * quad);
      column.imag[q] = fetch<Quad>(from + height + q * quad);
    }
    return column;
  }

  [[gnu::always_inline]] static void store(double* to, const Column& column) {
    for (size_t q = 0; q < quads; ++q) {
      put(to + q * quad, column.real[q]);
      put(to + height + q * quad, column.imag[q]);
    }
  }

  [[gnu::always_inline]] static void subtract(Column& target, const Column& other) {
    for (size_t q = 0; q < quads; ++q) {
      target.real[q] -= other.real[q];
      target.imag[q] -= other.imag[q];
    }
  }

  [[gnu::always_inline]] static Column times(const Column& a, const Column& b) {
    Column result;
    for (size_t q = 0; q < quads; ++q) {
      result.real[q] = a.real[q] * b.real[q] - a.imag[q] * b.imag[q];
      result.imag[q] = a.real[q] * b.imag[q] + a.imag[q] * b.real[q];
    }
    return result;
  }

  [[gnu::always_inline]] static Column times(const Column& a, double real, double imag) {
    Column result;
    for (size_t q = 0; q < quads; ++q) {
      result.real[q] = a.real[q] * real - a.imag[q] * imag;
      result.imag[q] = a.real[q] * imag + a.imag[q] * real;
    }
    return result;
  }

  /// A block times a column.
  [[gnu::always_inline]] static Column product(const double* block, const double* column) {
    Column sum = times(load(block), column[0], column[height]);
#pragma GCC unroll 12
    for (size_t j = 1; j < Stages; ++j) {
      const Column term = times(load(block + j * size), column[j], column[height + j]);
      for (size_t q = 0; q < quads; ++q) {
        sum.real[q] += term.real[q];
        sum.imag[q] += term.imag[q];
      }
    }
    return sum;
  }

  /// The column that is 1 at one stage.
  [[gnu::always_inline]] static Quad unit(size_t stage, size_t q) {
    static constexpr auto one_amid_zeros = [] {
      std::array<double, 2 * height> values{};
      values[height] = 1;
      return values;
    }();
    return fetch<Quad>(&one_amid_zeros[height + q * quad - stage]);
  }

  [[gnu::always_inline]] static void fill_row(const BandArrays& band, const double* couplings,
                                              double* row) {
    for (size_t block = 0; block <= 2 * band.half_width; ++block) {
      const Column coupling = load(couplings + block * size);
      for (size_t j = 0; j < Stages; ++j, row += size) {
        Column column;
        for (size_t q = 0; q < quads; ++q) {
          column.real[q] = coupling.real[q] * unit(j, q);
          column.imag[q] = coupling.imag[q] * unit(j, q);
          if (block == band.half_width) {
            column.real[q] += fetch<Quad>(band.stage_matrix + j * height + q * quad);
          }
        }
        store(row, column);
      }
    }
  }

  /// Gauss-Jordan elimination in place.
  [[gnu::always_inline]] static void invert(double* block) {
    for (size_t p = 0; p < Stages; ++p) {
      const double real = block[p * size + p];
      const double imag = block[p * size + height + p];
      const double scale = 1 / (real * real + imag * imag);
      Column factor = load(block + p * size);
      Quad others[quads];
      for (size_t q = 0; q < quads; ++q) {
        others[q] = 1 - unit(p, q);
        factor.real[q] = unit(p, q) - others[q] * factor.real[q];
        factor.imag[q] = -others[q] * factor.imag[q];
      }
      factor = times(factor, real * scale, -imag * scale);
      for (size_t j = 0; j < Stages; ++j) {
        double* at = block + j * size;
        Column column = times(factor, at[p], at[height + p]);
        for (size_t q = 0; q < quads; ++q) {
          column.real[q] += others[q] * fetch<Quad>(at + q * quad);
          column.imag[q] += others[q] * fetch<Quad>(at + height + q * quad);
        }
        store(at, column);
      }
      store(block + p * size, factor);
    }
  }
};

template <size_t... Less>
[[gnu::always_inline]] inline void solve_with(size_t stages, const BandArrays& band,
                                              std::index_sequence<Less...> /*counts*/) {
  ((stages == Less + 1 ? BlockElimination<Less + 1>::solve(band) : void()), ...);
}

GLUONSCAN_VECTORISED void solve_band(size_t stages, const BandArrays& band) {
  solve_with(stages, band, std::make_index_sequence<max_radau_stages>());
}

} // namespace

StageBand::StageBand(size_t nodes, size_t half_width, std::span<const double> stage_matrix,
                     size_t stages)
    : nodes_(nodes), half_width_(half_width), stages_(stages),
      height_((stages + quad - 1) / quad * quad), stage_matrix_(stages * height_),
      couplings_(nodes * (2 * half_width + 1) * 2 * height_), sources_(nodes * 2 * height_),
      solution_(sources_.size()),
      work_(((nodes + 2) * half_width + 1) * stages * 2 * height_ + 2 * quad) {
  for (size_t i = 0; i < stages; ++i) {
    for (size_t j = 0; j < stages; ++j) {
      stage_matrix_[j * height_ + i] = stage_matrix[i * stages + j];
    }
  }
}

void StageBand::solve() {
  void* start = work_.data();
  size_t space = work_.size() * sizeof(double);
  auto* aligned = static_cast<double*>(std::align(2 * sizeof(Quad), sizeof(double), start, space));
  solve_band(stages_, {nodes_, half_width_, stage_matrix_.data(), couplings_.data(),
                       sources_.data(), solution_.data(), aligned});
}

} // namespace gluonscan
