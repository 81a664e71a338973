#include "numerics/strip.hpp"

#include "numerics/quad.hpp"

#include <algorithm>
#include <array>

namespace gluonscan {
namespace {

/// `Count` values side by side, so that their sums don't wait for each other.
template <class Value, size_t Count>
[[gnu::always_inline]] inline void combine_at(std::span<const double> weights, const double* values,
                                              size_t stride, double* result) {
  constexpr size_t width = std::is_same_v<Value, double> ? 1 : quad;
  Value sums[Count] = {};
  for (const double weight : weights) {
    for (size_t i = 0; i < Count; ++i) {
      sums[i] += weight * fetch<Value>(values + i * width);
    }
    values += stride;
  }
  for (size_t i = 0; i < Count; ++i) {
    put(result + i * width, sums[i]);
  }
}

/// The same for up to three.
template <class Value>
[[gnu::always_inline]] inline void combine_few(size_t count, std::span<const double> weights,
                                               const double* values, size_t stride,
                                               double* result) {
  if (count == 3) {
    combine_at<Value, 3>(weights, values, stride, result);
  } else if (count == 2) {
    combine_at<Value, 2>(weights, values, stride, result);
  } else if (count == 1) {
    combine_at<Value, 1>(weights, values, stride, result);
  }
}

/// The products of `left` with `Count` strips that have the same nodes, side by side.
template <size_t Count>
[[gnu::always_inline]] inline void dots_at(const Strip& left, const Strip* rights,
                                           Complex* results) {
  const long first = std::max(left.first, rights->first);
  const long end = std::min(left.end(), rights->end());
  if (first >= end) {
    std::fill_n(results, Count, 0);
    return;
  }
  const auto size = static_cast<size_t>(end - first);
  const double* a = left.real.data() + (first - left.first);
  const double* b = left.imag.data() + (first - left.first);
  std::array<const double*, Count> c{};
  std::array<const double*, Count> d{};
  for (size_t j = 0; j < Count; ++j) {
    c[j] = rights[j].real.data() + (first - rights->first);
    d[j] = rights[j].imag.data() + (first - rights->first);
  }
  Quad reals[Count] = {};
  Quad imags[Count] = {};
  const size_t whole = size - size % quad;
  for (size_t i = 0; i < whole; i += quad) {
    const auto x = fetch<Quad>(a + i);
    const auto y = fetch<Quad>(b + i);
    for (size_t j = 0; j < Count; ++j) {
      reals[j] += x * fetch<Quad>(c[j] + i) - y * fetch<Quad>(d[j] + i);
      imags[j] += x * fetch<Quad>(d[j] + i) + y * fetch<Quad>(c[j] + i);
    }
  }
  for (size_t j = 0; j < Count; ++j) {
    double real = (reals[j][0] + reals[j][2]) + (reals[j][1] + reals[j][3]);
    double imag = (imags[j][0] + imags[j][2]) + (imags[j][1] + imags[j][3]);
    for (size_t i = whole; i < size; ++i) {
      real += a[i] * c[j][i] - b[i] * d[j][i];
      imag += a[i] * d[j][i] + b[i] * c[j][i];
    }
    results[j] = {real, imag};
  }
}

template <class Value>
[[gnu::always_inline]] inline void band_at(std::span<const Strip> diagonals, size_t row,
                                           const Strip& values, size_t i, Strip& result) {
  Value real{};
  Value imag{};
  for (size_t j = 0; j < diagonals.size(); ++j) {
    const auto weight_real = fetch<Value>(&diagonals[j].real[row + i]);
    const auto weight_imag = fetch<Value>(&diagonals[j].imag[row + i]);
    const auto value_real = fetch<Value>(&values.real[i + j]);
    const auto value_imag = fetch<Value>(&values.imag[i + j]);
    real += weight_real * value_real - weight_imag * value_imag;
    imag += weight_real * value_imag + weight_imag * value_real;
  }
  put(&result.real[i], real);
  put(&result.imag[i], imag);
}

} // namespace

GLUONSCAN_VECTORISED Complex dot(const Strip& left, const Strip& right) {
  Complex result;
  dots_at<1>(left, &right, &result);
  return result;
}

GLUONSCAN_VECTORISED void dots(const Strip& left, std::span<const Strip> rights,
                               std::span<Complex> results) {
  size_t j = 0;
  for (; j + 3 <= rights.size(); j += 3) {
    dots_at<3>(left, &rights[j], &results[j]);
  }
  if (rights.size() - j == 2) {
    dots_at<2>(left, &rights[j], &results[j]);
  } else if (rights.size() - j == 1) {
    dots_at<1>(left, &rights[j], &results[j]);
  }
}

GLUONSCAN_VECTORISED void combine(std::span<const double> weights, const double* values,
                                  size_t stride, std::span<double> result) {
  size_t i = 0;
  for (; i + 4 * quad <= result.size(); i += 4 * quad) {
    combine_at<Quad, 4>(weights, values + i, stride, &result[i]);
  }
  const size_t quads = (result.size() - i) / quad;
  combine_few<Quad>(quads, weights, values + i, stride, result.data() + i);
  i += quads * quad;
  combine_few<double>(result.size() - i, weights, values + i, stride, result.data() + i);
}

GLUONSCAN_VECTORISED void apply_band(std::span<const Strip> diagonals, const Strip& values,
                                     Strip& result) {
  const auto row = static_cast<size_t>(result.first - diagonals[0].first);
  size_t i = 0;
  for (; i + quad <= result.size(); i += quad) {
    band_at<Quad>(diagonals, row, values, i, result);
  }
  for (; i < result.size(); ++i) {
    band_at<double>(diagonals, row, values, i, result);
  }
}

EvenInterpolation::EvenInterpolation(size_t reach) : denominators_(2 * reach, 1) {
  for (size_t j = 0; j < size(); ++j) {
    for (size_t i = 0; i < size(); ++i) {
      denominators_[j] *= i == j ? 1 : to_real(j) - to_real(i);
    }
    denominators_[j] = 1 / denominators_[j];
  }
}

long EvenInterpolation::weigh(double place, std::span<double> weights) const {
  const auto count = static_cast<long>(size());
  const long first = static_cast<long>(std::floor(place)) - count / 2 + 1;
  // Products from the left and from the right avoid dividing by the distance to a node.
  double distance = place - to_real(first);
  double product = 1;
  for (size_t j = 0; j < size(); ++j) {
    weights[j] = product * denominators_[j];
    product *= distance--;
  }
  product = 1;
  for (size_t j = size(); j-- > 0;) {
    weights[j] *= product;
    product *= ++distance;
  }
  return first;
}

} // namespace gluonscan
