#include "solver/pattern/radial_system.hpp"

#include <array>

namespace gluonscan {
namespace {

[[gnu::always_inline]] inline ComplexQuad inverse_of(const ComplexQuad& z) {
  const Quad scale = 1 / (z.real * z.real + z.imag * z.imag);
  return {z.real * scale, -z.imag * scale};
}

/// Each element is a dense block. Its last node is left for the next one to eliminate.
GLUONSCAN_VECTORISED void eliminate_elements(const RadialMesh& mesh, HarmonicBlock block,
                                             Complex rate, const double* absorption,
                                             ComplexQuad* lower, ComplexQuad* pivots) {
  constexpr size_t room = RadialMesh::most_degree + 1;
  const size_t degree = mesh.degree();
  const Quad orders = Quad{0, 1, 2, 3} + to_real(block.first_order);
  const Quad is_free{block.first_order == 0 ? 1.0 : 0.0, 0, 0, 0};
  std::array<std::array<ComplexQuad, room>, room> columns;
  ComplexQuad carried;
  for (size_t element = block.first_element; element < mesh.elements(); ++element) {
    const size_t first = element * degree;
    for (size_t j = 0; j <= degree; ++j) {
      for (size_t i = j; i <= degree; ++i) {
        columns[j][i] = {Quad{}, Quad{} + mesh.stiffness(element, j, i)};
      }
    }
    columns[0][0] += carried;
    for (size_t j = 0; j < degree; ++j) {
      const size_t node = first + j;
      ComplexQuad diagonal = columns[j][j];
      diagonal.real += (rate.real() + absorption[node]) * mesh.mass()[node];
      diagonal.imag += rate.imag() * mesh.mass()[node] + orders * orders * mesh.centrifugal()[node];
      ComplexQuad pivot = inverse_of(diagonal);
      if (node == block.first_element * degree) {
        pivot = {pivot.real * is_free, pivot.imag * is_free};
      }
      pivots[node] = pivot;
      for (size_t i = j + 1; i <= degree; ++i) {
        const ComplexQuad factor = *lower++ = columns[j][i] * pivot;
        for (size_t row = i; row <= degree; ++row) {
          columns[i][row] -= columns[j][row] * factor;
        }
      }
    }
    carried = columns[degree][degree];
  }
}

GLUONSCAN_VECTORISED void substitute_elements(size_t elements, size_t degree,
                                              const ComplexQuad* lower, const ComplexQuad* pivots,
                                              ComplexQuad* values) {
  for (size_t first = 0; first < elements * degree; first += degree) {
    for (size_t j = first; j < first + degree; ++j) {
      const ComplexQuad known = values[j];
      for (size_t i = j + 1; i <= first + degree; ++i) {
        values[i] -= *lower++ * known;
      }
      values[j] = known * pivots[j];
    }
  }
  values[elements * degree] = {}; // the wall
  for (size_t last = elements * degree; last > 0; last -= degree) {
    for (size_t j = last; j-- > last - degree;) {
      ComplexQuad sum = values[j];
      for (size_t i = last; i > j; --i) {
        sum -= *--lower * values[i];
      }
      values[j] = sum;
    }
  }
}

} // namespace

RadialSystem::RadialSystem(const RadialMesh& mesh, HarmonicBlock block)
    : mesh_(&mesh), block_(block),
      lower_((mesh.elements() - block.first_element) * mesh.degree() * (mesh.degree() + 1) / 2),
      pivots_(mesh.size()) {}

void RadialSystem::factorise(Complex rate, std::span<const double> absorption) {
  eliminate_elements(*mesh_, block_, rate, absorption.data(), lower_.data(), pivots_.data());
}

void RadialSystem::solve(std::span<ComplexQuad> values) const {
  const size_t first = block_.first_element * mesh_->degree();
  substitute_elements(mesh_->elements() - block_.first_element, mesh_->degree(), lower_.data(),
                      &pivots_[first], &values[first]);
}

} // namespace gluonscan
