#pragma once

#include "physics/equation_of_state.hpp"

#include <bit>
#include <cstdint>
#include <functional>
#include <vector>

namespace gluonscan {

/// A function of a positive float, as a broken line with 32 pieces an octave. The argument's
/// leading bits are the number of its piece, so a look-up takes no logarithm. It follows a power
/// such as x^(1/4) to 3e-5.
class OctaveTable {
public:
  /// It holds arguments from 2^-48 to 2^16, and goes on as a straight line beyond.
  explicit OctaveTable(const std::function<double(double)>& function);

  float operator()(float x) const { return look_up(lines_.data(), x); }
  /// For a vector kernel, which must know that the table isn't among the arrays that it writes.
  const float* lines() const { return lines_.data(); }
  static float look_up(const float* lines, float x) {
    std::int32_t piece = (std::bit_cast<std::int32_t>(x) >> dropped_bits) - first_piece;
    piece = piece < 0 ? 0 : piece;
    piece = piece < pieces ? piece : pieces - 1;
    return lines[piece] + lines[piece + pieces] * x;
  }

private:
  static constexpr std::int32_t dropped_bits = 18; ///< of the 23 that follow the exponent
  static constexpr std::int32_t first_piece = std::bit_cast<std::int32_t>(0x1p-48F) >> dropped_bits;
  static constexpr std::int32_t pieces = 64 * 32;

  std::vector<float> lines_; ///< each piece's value at 0, and then each piece's slope
};

/// An equation of state, as the hydro needs it. Units are powers of GeV.
struct MatterTables {
  explicit MatterTables(EquationOfState matter);

  OctaveTable energy_of_entropy;
  OctaveTable temperature_of_energy;
  OctaveTable stiffness_of_energy; ///< p/e
};

/// Those of `lattice_qcd`.
const MatterTables& lattice_tables();

} // namespace gluonscan
