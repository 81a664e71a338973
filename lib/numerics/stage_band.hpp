#pragma once

#include "numerics/basics.hpp"

#include <span>
#include <vector>

namespace gluonscan {

/// The linear system of a collocation step on a grid. Each stage couples a node to its neighbours,
/// and one real matrix couples the stages at each node. It is solved by block elimination without
/// pivoting, which a dissipative system allows. Every instruction set gives the same bits.
class StageBand {
public:
  /// `stage_matrix` is stages x stages, by rows.
  StageBand(size_t nodes, size_t half_width, std::span<const double> stage_matrix, size_t stages);

  /// Sets how a node depends on a neighbour, or on itself. It starts as 0, and outlasts `solve`.
  void couple(size_t node, size_t neighbour, size_t stage, Complex value) {
    set(couplings_, node * 2 * half_width_ + neighbour + half_width_, stage, value);
  }
  void set_source(size_t node, size_t stage, Complex value) { set(sources_, node, stage, value); }

  void solve();
  Complex solution(size_t node, size_t stage) const {
    return {solution_[2 * node * height_ + stage], solution_[(2 * node + 1) * height_ + stage]};
  }

private:
  void set(std::vector<double>& columns, size_t column, size_t stage, Complex value) const {
    columns[2 * column * height_ + stage] = value.real();
    columns[(2 * column + 1) * height_ + stage] = value.imag();
  }

  size_t nodes_;
  size_t half_width_;
  size_t stages_;
  /// Each array is a row of columns. A column holds this many real parts, one for each stage and
  /// then zeros, and as many imaginary parts.
  size_t height_;
  std::vector<double> stage_matrix_;
  std::vector<double> couplings_;
  std::vector<double> sources_;
  std::vector<double> solution_;
  std::vector<double> work_;
};

} // namespace gluonscan
