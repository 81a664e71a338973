#pragma once

#include "numerics/quad.hpp"
#include "solver/pattern/radial_mesh.hpp"

namespace gluonscan {

/// A complex number for each of four harmonics.
struct alignas(sizeof(Quad)) ComplexQuad {
  Quad real{};
  Quad imag{};

  [[gnu::always_inline]] void operator+=(const ComplexQuad& other) {
    real += other.real;
    imag += other.imag;
  }
  [[gnu::always_inline]] void operator-=(const ComplexQuad& other) {
    real -= other.real;
    imag -= other.imag;
  }
  [[gnu::always_inline]] ComplexQuad operator*(const ComplexQuad& other) const {
    return {real * other.real - imag * other.imag, real * other.imag + imag * other.real};
  }
  [[gnu::always_inline]] ComplexQuad operator*(Complex factor) const {
    return {real * factor.real() - imag * factor.imag(),
            real * factor.imag() + imag * factor.real()};
  }
  [[gnu::always_inline]] ComplexQuad operator*(double factor) const {
    return {real * factor, imag * factor};
  }
};

/// Four successive harmonics, on the elements from one on.
struct HarmonicBlock {
  size_t first_order;
  size_t first_element;
};

/// The factors L D L^T of  rate + v - i (d^2/dr^2 + d/(r dr) - n^2/r^2)  on the mesh, for a block
/// of harmonics. The real part of `rate` is positive, so no pivoting is needed. All but n = 0
/// vanish at the block's first node.
class RadialSystem {
public:
  RadialSystem(const RadialMesh& mesh, HarmonicBlock block);

  void factorise(Complex rate, std::span<const double> absorption);
  /// In place, by node of the whole mesh.
  void solve(std::span<ComplexQuad> values) const;

private:
  const RadialMesh* mesh_;
  HarmonicBlock block_;
  std::vector<ComplexQuad> lower_;  ///< the columns of L, one after the other
  std::vector<ComplexQuad> pivots_; ///< one over D, by node
};

} // namespace gluonscan
