#pragma once

#include <array>
#include <cstdint>

namespace gluonscan {

/// A number that looks random, and is the same on every machine.
std::uint64_t hashed(std::uint64_t seed);

/// The same in (0, 1).
double hashed_share(std::uint64_t seed);

/// A point of Sobol's sequence in the unit cube, with Owen's scrambling. Each run of 2^n points
/// from a multiple of 2^n fills the cube evenly, and different series are independent.
std::array<double, 3> sobol_point(std::uint64_t series, std::uint32_t index);

} // namespace gluonscan
