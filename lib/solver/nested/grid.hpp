#pragma once

#include "numerics/dense_matrix.hpp"
#include "numerics/polynomial.hpp"
#include "physics/angular_moments.hpp"
#include "solver/estimate.hpp"

namespace gluonscan {

/// Gauss panels in t = ln(1 + p^2). A function of p is a polynomial in t on each.
class MomentumGrid {
public:
  struct Layout {
    size_t points;      ///< in a panel
    double panel_phase; ///< how far p^2 advances in a panel where exp(-i p^2) is resolved
    double last_wave;   ///< the p^2 at which that ends
    double last_scale;  ///< the p^2 beyond which there are only power tails, and panels widen
    double cut_off;     ///< the least p^2 at which the grid may end
  };

  explicit MomentumGrid(const Layout& layout);

  size_t size() const { return panels() * points(); }
  size_t panels() const { return edges_.size() - 1; }
  size_t points() const { return basis_.size(); }
  double start(size_t panel) const { return edges_[panel]; }
  double width(size_t panel) const { return edges_[panel + 1] - edges_[panel]; }
  /// The polynomials of a panel, on [0, 1].
  const LagrangeBasis& basis() const { return basis_; }
  double t(size_t node) const;
  double p2(size_t node) const { return std::expm1(t(node)); }
  /// The node's weight in an integral over p^2.
  double weight(size_t node) const;

  /// Weights that turn values at the nodes into the value at p = k.
  std::vector<double> value_at(double k) const;
  /// Weights that turn them into the integral of p dp up to k, or to the cut-off.
  std::vector<double> integral_to(double k) const;

private:
  size_t panel_of(double t) const;

  LagrangeBasis basis_;
  std::vector<double> edges_;
};

/// Column i holds the weights that turn the values of a function chi into an integral at l = p_i.
/// They are those of (3.28) and (3.29) in arXiv:2002.01517.
struct CollisionMatrices {
  RealMatrix scattering; ///< (nL/2) int p dp/2pi V1(l, p) [chi(l) - chi(p)]
  RealMatrix emission;   ///< (nL/2) int p dp/2pi [V1(l, p) - (p/l) V2(l, p)] chi(p)
};

/// By product integration, so the grid has to resolve chi alone and not the rate.
CollisionMatrices collision_matrices(const MomentumGrid& grid, const AngularMoments& moments,
                                     const Request& request);

} // namespace gluonscan
