#pragma once

#include "solver/pattern/pattern_grid.hpp"
#include "solver/pattern/radial_mesh.hpp"

namespace gluonscan {

/// A gluon's momentum relative to the leg at rest, along and across the other leg's direction.
struct PlaneMomentum {
  double along;
  double across;

  double size2() const { return square(along) + square(across); }
  /// Relative to the other leg, and turned by pi, so that the two legs change places.
  PlaneMomentum from_other_leg(double opening) const { return {opening - along, across}; }
};

/// The leg of the earlier emission, at r = 2Ks. It is the source of the amplitude's harmonics.
class MovingLeg {
public:
  /// The source of the harmonic n in one step is `common + n * per_order`: equation (P4). Both
  /// are by node, from `first_node` on, and then by stage.
  struct Source {
    size_t first_node = 0;
    std::vector<Complex> common;
    std::vector<Complex> per_order;
  };

  MovingLeg(const Medium& medium, Order order, const PatternGrid& grid, const RadialMesh& mesh,
            double opening, const Request& request);

  bool is_at_rest() const { return opening_ == 0; }
  /// It is empty once the legs have lost their coherence.
  const Source& source(size_t step) const { return sources_[step]; }

  /// The part of J that needs no solve, without the vacuum's: equation (P3).
  double direct_interference(PlaneMomentum k) const;

private:
  /// A node of the integral over the time.
  struct Sample {
    double time;
    double broadening; ///< its weight times D P - 1
    double slope;      ///< its weight times D P'
  };
  struct Panel {
    size_t step;
    size_t element;
    double from;
    double to;
  };

  void add_panel(const Medium& medium, Order order, const PatternGrid& grid, const RadialMesh& mesh,
                 const Panel& panel);

  double opening_;
  std::vector<Source> sources_;
  std::vector<Sample> samples_;
  double last_time_;          ///< when the medium ends, or the coherence
  double depth_ = 0;          ///< -ln D, at the end of the last panel
  double lost_coherence_ = 0; ///< 1 - D at the last time
};

} // namespace gluonscan
