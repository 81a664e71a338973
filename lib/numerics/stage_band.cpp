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
        if (block == 0) {
          const Column coupling = load(band.couplings + node * width * size);
          for (size_t j = 0; j < reach; ++j) {
            take(target + j * size, times(coupling, load(upper + j * size)));
          }
          subtract(source, times(coupling, load(band.solution + earlier * size)));
        } else {
          for (size_t j = 0; j < reach; ++j) {
            take(target + j * size, product(lower, upper + j * size));
          }
          subtract(source, product(lower, band.solution + earlier * size));
        }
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
  /// A Quad holds two complex numbers.
  static constexpr size_t quads = (Stages + 1) / 2;
  static constexpr size_t size = quads * quad; ///< the doubles of a column

  struct Column {
    Quad part[quads];
  };

  [[gnu::always_inline]] static Column load(const double* from) {
    Column column;
    for (size_t q = 0; q < quads; ++q) {
      column.part[q] = fetch<Quad>(from + q * quad);
    }
    return column;
  }

  [[gnu::always_inline]] static void store(double* to, const Column& column) {
    for (size_t q = 0; q < quads; ++q) {
      put(to + q * quad, column.part[q]);
    }
  }

  [[gnu::always_inline]] static void subtract(Column& target, const Column& other) {
    for (size_t q = 0; q < quads; ++q) {
      target.part[q] -= other.part[q];
    }
  }

  [[gnu::always_inline]] static void take(double* from, const Column& amount) {
    Column column = load(from);
    subtract(column, amount);
    store(from, column);
  }

  [[gnu::always_inline]] static Quad times_i(const Quad& x) {
    return Quad{x[1], x[0], x[3], x[2]} * Quad{-1, 1, -1, 1};
  }

  [[gnu::always_inline]] static Column times(const Column& a, const Column& b) {
    Column result;
    for (size_t q = 0; q < quads; ++q) {
      const Quad& x = a.part[q];
      result.part[q] = Quad{x[0], x[0], x[2], x[2]} * b.part[q] +
                       Quad{x[1], x[1], x[3], x[3]} * times_i(b.part[q]);
    }
    return result;
  }

  /// A block times a column.
  [[gnu::always_inline]] static Column product(const double* block, const double* column) {
    Column by_real;
    Column by_imag;
#pragma GCC unroll 12
    for (size_t j = 0; j < Stages; ++j) {
      for (size_t q = 0; q < quads; ++q) {
        const Quad entries = fetch<Quad>(block + j * size + q * quad);
        by_real.part[q] = j == 0 ? entries * column[0] : by_real.part[q] + entries * column[2 * j];
        by_imag.part[q] =
            j == 0 ? entries * column[1] : by_imag.part[q] + entries * column[2 * j + 1];
      }
    }
    for (size_t q = 0; q < quads; ++q) {
      by_real.part[q] += times_i(by_imag.part[q]);
    }
    return by_real;
  }

  /// Part of the column that is 1 + i at one stage, and else 0.
  [[gnu::always_inline]] static Quad mask(size_t stage, size_t q) {
    static constexpr auto ones_amid_zeros = [] {
      std::array<double, 2 * size> values{};
      values[size] = values[size + 1] = 1;
      return values;
    }();
    return fetch<Quad>(&ones_amid_zeros[size + q * quad - 2 * stage]);
  }

  /// The first block is left out: it stays diagonal, and is read from the couplings.
  [[gnu::always_inline]] static void fill_row(const BandArrays& band, const double* couplings,
                                              double* row) {
    for (size_t block = 1; block <= 2 * band.half_width; ++block) {
      const Column coupling = load(couplings + block * size);
      for (size_t j = 0; j < Stages; ++j) {
        Column column;
        for (size_t q = 0; q < quads; ++q) {
          column.part[q] = coupling.part[q] * mask(j, q);
          if (block == band.half_width) {
            column.part[q] += fetch<Quad>(band.stage_matrix + j * size + q * quad);
          }
        }
        store(row + (block * Stages + j) * size, column);
      }
    }
  }

  /// Gauss-Jordan elimination in place.
  [[gnu::always_inline]] static void invert(double* block) {
#pragma GCC unroll 12
    for (size_t p = 0; p < Stages; ++p) {
      const double real = block[p * size + 2 * p];
      const double imag = block[p * size + 2 * p + 1];
      const double scale = 1 / (real * real + imag * imag);
      Column others;
      Column factor = load(block + p * size);
      Column turned;
      for (size_t q = 0; q < quads; ++q) {
        others.part[q] = 1 - mask(p, q);
        const Quad x = mask(p, q) * Quad{1, 0, 1, 0} - others.part[q] * factor.part[q];
        factor.part[q] = (x * real - times_i(x) * imag) * scale;
        turned.part[q] = times_i(factor.part[q]);
      }
      for (size_t j = 0; j < Stages; ++j) {
        double* at = block + j * size;
        Column column = factor;
        for (size_t q = 0; j != p && q < quads; ++q) {
          column.part[q] = others.part[q] * fetch<Quad>(at + q * quad) +
                           (factor.part[q] * at[2 * p] + turned.part[q] * at[2 * p + 1]);
        }
        store(at, column);
      }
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
    : nodes_(nodes), half_width_(half_width), stages_(stages), height_(stages + stages % 2),
      stage_matrix_(stages * height_), couplings_(nodes * (2 * half_width + 1) * height_),
      sources_(nodes * height_), solution_(sources_.size()),
      work_(((nodes + 2) * half_width + 1) * stages * height_ + quad) {
  for (size_t i = 0; i < stages; ++i) {
    for (size_t j = 0; j < stages; ++j) {
      stage_matrix_[j * height_ + i] = stage_matrix[i * stages + j];
    }
  }
}

void StageBand::solve() {
  void* start = work_.data();
  size_t space = work_.size() * sizeof(Complex);
  auto* aligned = static_cast<double*>(std::align(2 * sizeof(Quad), sizeof(double), start, space));
  // The standard allows a complex array to be read as pairs of doubles.
  const auto parts = [](std::vector<Complex>& array) {
    return reinterpret_cast<double*>(array.data());
  };
  solve_band(stages_, {nodes_, half_width_, parts(stage_matrix_), parts(couplings_),
                       parts(sources_), parts(solution_), aligned});
}

} // namespace gluonscan
