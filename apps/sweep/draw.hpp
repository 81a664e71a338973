#pragma once

#include "numerics/basics.hpp"

#include <cstdint>
#include <random>

namespace gluonscan {

/// The same numbers with every standard library.
class Draw {
public:
  explicit Draw(std::uint64_t seed) : engine_(seed) {}

  double uniform(double low, double high) {
    return std::lerp(low, high, to_real(engine_() >> 11) * 0x1p-53);
  }
  double logarithmic(double low, double high) { return low * std::pow(high / low, uniform(0, 1)); }
  bool chance(double probability) { return uniform(0, 1) < probability; }

private:
  std::mt19937_64 engine_;
};

} // namespace gluonscan
