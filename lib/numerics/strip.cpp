#include "numerics/strip.hpp"

#include "numerics/quad.hpp"

#include <algorithm>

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
  const long first = std::max(left.first, right.first);
  const long end = std::min(left.end(), right.end());
  if (first >= end) {
    return 0;
  }
  const auto size = static_cast<size_t>(end - first);
  const double* a = left.real.data() + (first - left.first);
  const double* b = left.imag.data() + (first - left.first);
  const double* c = right.real.data() + (first - right.first);
  const double* d = right.imag.data() + (first - right.first);
  Quad reals{};
  Quad imags{};
  size_t i = 0;
  for (; i + quad <= size; i += quad) {
    reals += fetch<Quad>(a + i) * fetch<Quad>(c + i) - fetch<Quad>(b + i) * fetch<Quad>(d + i);
    imags += fetch<Quad>(a + i) * fetch<Quad>(d + i) + fetch<Quad>(b + i) * fetch<Quad>(c + i);
  }
  double real = (reals[0] + reals[2]) + (reals[1] + reals[3]);
  double imag = (imags[0] + imags[2]) + (imags[1] + imags[3]);
  for (; i < size; ++i) {
    real += a[i] * c[i] - b[i] * d[i];
    imag += a[i] * d[i] + b[i] * c[i];
  }
  return {real, imag};
}

GLUONSCAN_VECTORISED void combine(std::span<const double> weights, const double* values,
                                  size_t stride, std::span<double> result) {
  size_t i = 0;
  for (; i + 4 * quad <= result.size(); i += 4 * quad) {
    combine_at<Quad, 4>(weights, values + i, stride, &result[i]);
  }
  for (; i + quad <= result.size(); i += quad) {
    combine_at<Quad, 1>(weights, values + i, stride, &result[i]);
  }
  for (; i < result.size(); ++i) {
    combine_at<double, 1>(weights, values + i, stride, &result[i]);
  }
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
