#pragma once

#include "numerics/basics.hpp"

#include <cstring>

namespace gluonscan {

/// The kernels treat four doubles at once. GCC turns a vector that is wider than the processor's
/// into code that is many times slower, and nearly every processor has four.
inline constexpr size_t quad = 4;
using Quad = double __attribute__((vector_size(quad * sizeof(double))));

/// A Quad or a double, from any address.
template <class Value> [[gnu::always_inline]] inline Value fetch(const double* from) {
  Value value;
  std::memcpy(&value, from, sizeof(Value));
  return value;
}

template <class Value> [[gnu::always_inline]] inline void put(double* to, const Value& value) {
  std::memcpy(to, &value, sizeof(Value));
}

} // namespace gluonscan
