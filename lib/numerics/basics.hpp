#pragma once

#include <complex>
#include <cstddef>
#include <limits>
#include <numbers>

/// Builds a function once per instruction set. The loader picks the widest that the CPU has.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define GLUONSCAN_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define GLUONSCAN_VECTORISED
#endif

namespace gluonscan {

using Complex = std::complex<double>;
using std::size_t;

inline constexpr Complex imaginary_unit{0, 1};
inline constexpr double pi = std::numbers::pi;
inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

constexpr double square(double x) { return x * x; }

template <class Integer> constexpr double to_real(Integer n) { return static_cast<double>(n); }

/// The smallest count that is at least x.
inline size_t count_up(double x) { return x > 0 ? static_cast<size_t>(std::ceil(x)) : 0; }

} // namespace gluonscan
