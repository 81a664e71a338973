#pragma once

#include "solver/pattern/pattern_grid.hpp"
#include "solver/pattern/radial_mesh.hpp"

namespace gluonscan {

/// The medium at every node, stage and step, which all the harmonics share.
class StageTables {
public:
  struct Entry {
    double absorption; ///< v, or 0 at the first order
    /// The Laplacian and the slope of the final broadening P, each times the window and the weight
    /// of the integral over ds r dr: equation (P5).
    double laplacian;
    double slope;
  };

  StageTables(const Medium& medium, Order order, const PatternGrid& grid, const RadialMesh& mesh,
              const Request& request);

  /// By stage, and then node.
  std::span<const Entry> of_step(size_t step) const {
    return std::span(entries_).subspan(step * per_step_, per_step_);
  }

private:
  size_t per_step_;
  std::vector<Entry> entries_;
};

} // namespace gluonscan
