#pragma once

#include "fireball/hydro/matter_tables.hpp"
#include "fireball/hydro/plane.hpp"

#include <array>

namespace gluonscan {

/// An ideal fluid that is invariant under boosts along the beam (docs/hydro.md). With
/// T^{mu nu} = (e + p) u^mu u^nu - p g^{mu nu}, and i and j running over x and y,
///
///     d/dt (t T^{tt}) + d/di (t T^{it}) = -p        d/dt (t T^{tj}) + d/di (t T^{ij}) = 0.   (H2)
///
/// The scheme is the central-upwind one of Kurganov, Noelle and Petrova, with Heun's steps. It is
/// of second order. The fluid fills a window of a lattice, and what flows out of that is lost.
class Fluid {
public:
  /// At the nodes of the window: e in GeV^4, and the transverse four-velocity.
  struct State {
    Plane energy;
    Plane flow_x;
    Plane flow_y;
  };

  /// The largest stable step, in cells.
  static constexpr double courant_number = 0.4;

  /// The tables must outlive this. Times are in fm.
  Fluid(const MatterTables& matter, double time, const State& state);

  void advance_to(double time);
  /// New cells are empty.
  void move_window(const Window& window);

  double time() const { return time_; }
  Window window() const { return state_.energy.window.widened(-rim); }
  /// Its planes have a rim of empty cells around the window.
  const State& state() const { return state_; }

private:
  /// A flux needs two cells on each side.
  static constexpr long rim = 2;
  /// The components t, x and y.
  using Densities = std::array<std::vector<float>, 3>;

  void load(const State& state, const Window& window);
  void euler_step(double step, float share_of_start);

  const MatterTables& matter_;
  double time_;
  State state_;
  std::vector<float> root_;      ///< e^(1/4), which is smoother than e
  std::vector<float> stiffness_; ///< p/e
  std::vector<float> inside_;    ///< 1, but 0 on the rim
  Densities conserved_;          ///< t T^{t mu}
  Densities at_start_;           ///< those before the step
  Densities flux_x_;             ///< T^{x mu} between a cell and the next in x
  Densities flux_y_;
};

} // namespace gluonscan
