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
    couplings_[(node * 2 * half_width_ + neighbour + half_width_) * height_ + stage] = value;
  }
  void set_source(size_t node, size_t stage, Complex value) {
    sources_[node * height_ + stage] = value;
  }

  void solve();
  Complex solution(size_t node, size_t stage) const { return solution_[node * height_ + stage]; }

private:
  size_t nodes_;
  size_t half_width_;
  size_t stages_;
  size_t height_; ///< of a column in each array: the stages, and a 0 if they are odd
  std::vector<Complex> stage_matrix_;
  std::vector<Complex> couplings_;
  std::vector<Complex> sources_;
  std::vector<Complex> solution_;
  std::vector<Complex> work_;
};

} // namespace gluonscan
