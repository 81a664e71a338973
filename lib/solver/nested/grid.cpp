#include "solver/nested/grid.hpp"

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

std::vector<double> panel_edges(const MomentumGrid::Layout& layout) {
  constexpr double smooth_width = 1.4;
  constexpr double tail_width = 4;
  std::vector<double> edges{0};
  double width = 0;
  for (double p2 = 0; p2 < layout.cut_off; p2 = std::expm1(edges.back())) {
    if (p2 < layout.last_wave) {
      // The wave fades on its way to `last_wave`, and needs fewer points.
      const double phase = layout.panel_phase * (1 + p2 / layout.last_wave);
      width = phase / (1 + p2 + phase);
    } else {
      width = p2 < layout.last_scale ? std::min(4 * width, smooth_width)
                                     : std::min(std::max(1.5 * width, smooth_width), tail_width);
    }
    edges.push_back(edges.back() + width);
  }
  return edges;
}

/// Integrates the moments at one l against every polynomial of the grid.
class MomentIntegrals {
public:
  MomentIntegrals(const MomentumGrid& grid, const AngularMoments& moments, size_t node,
                  CollisionMatrices& matrices)
      : grid_(grid), moments_(moments), t_(grid.t(node)), l2_(grid.p2(node)),
        peak_width_(std::min(1.0, moments.width(l2_) / (1 + l2_)) / 2),
        scattering_(matrices.scattering.column(node)), emission_(matrices.emission.column(node)),
        polynomials_(grid.points()) {}

  void add_panel(size_t panel) {
    const double from = grid_.start(panel) - t_;
    const double to = from + grid_.width(panel);
    if (from < 0 && to > 0) { // No point falls on p = l, where the HTL integrands jump.
      add_graded(panel, 0, from);
      add_graded(panel, 0, to);
    } else if (std::min(std::abs(from), std::abs(to)) < 2 * grid_.width(panel)) {
      add_graded(panel, from > 0 ? from : to, from > 0 ? to : from);
    } else {
      add_distant(panel);
    }
  }

private:
  AngularMoments::Values moments_at(double offset) const {
    return moments_.at(l2_, (1 + l2_) * std::expm1(offset));
  }

  /// The moments are smooth on the panel, and its own rule will do.
  void add_distant(size_t panel) {
    for (size_t j = panel * grid_.points(); j < (panel + 1) * grid_.points(); ++j) {
      const auto values = moments_at(grid_.t(j) - t_);
      const double weight = grid_.weight(j);
      scattering_[j] -= weight * values.scattering;
      emission_[j] += weight * values.emission;
    }
  }

  /// Between two offsets in t from l, in pieces no longer than their distance from the peak.
  void add_graded(size_t panel, double near, double far) {
    while (near != far) {
      const double reach = near == 0 ? peak_width_ : 2 * std::abs(near);
      const double next = reach < std::abs(far) ? std::copysign(reach, far) : far;
      add_piece(panel, near, next);
      near = next;
    }
  }

  void add_piece(size_t panel, double from, double to) {
    const Quadrature& rule = gauss_legendre(std::min(grid_.points() + 2, max_gauss_points));
    const size_t first = panel * grid_.points();
    for (size_t i = 0; i < rule.nodes.size(); ++i) {
      const double offset = from + (to - from) * rule.nodes[i];
      const double weight = std::abs(to - from) * rule.weights[i] * std::exp(t_ + offset);
      const auto values = moments_at(offset);
      grid_.basis().evaluate((t_ - grid_.start(panel) + offset) / grid_.width(panel), polynomials_);
      for (size_t j = 0; j < polynomials_.size(); ++j) {
        scattering_[first + j] -= weight * values.scattering * polynomials_[j];
        emission_[first + j] += weight * values.emission * polynomials_[j];
      }
    }
  }

  const MomentumGrid& grid_;
  const AngularMoments& moments_;
  double t_;
  double l2_;
  double peak_width_; ///< in t
  std::span<double> scattering_;
  std::span<double> emission_;
  std::vector<double> polynomials_;
};

} // namespace

MomentumGrid::MomentumGrid(const Layout& layout)
    : basis_(gauss_legendre(layout.points).nodes), edges_(panel_edges(layout)) {}

double MomentumGrid::t(size_t node) const {
  const size_t panel = node / points();
  return start(panel) + width(panel) * basis_.nodes()[node % points()];
}

double MomentumGrid::weight(size_t node) const {
  return width(node / points()) * gauss_legendre(points()).weights[node % points()] *
         std::exp(t(node));
}

size_t MomentumGrid::panel_of(double t) const {
  const auto next = std::upper_bound(edges_.begin(), edges_.end() - 1, t);
  return static_cast<size_t>(next - edges_.begin()) - 1;
}

std::vector<double> MomentumGrid::value_at(double k) const {
  const double place = std::log1p(k * k);
  const size_t panel = panel_of(place);
  std::vector<double> weights(size());
  basis_.evaluate((place - start(panel)) / width(panel),
                  std::span(weights).subspan(panel * points(), points()));
  return weights;
}

std::vector<double> MomentumGrid::integral_to(double k) const {
  const double end = std::min(std::log1p(k * k), edges_.back());
  const size_t panel = panel_of(end);
  const size_t first = panel * points();
  std::vector<double> weights(size());
  for (size_t j = 0; j < first; ++j) {
    weights[j] = weight(j) / 2;
  }
  // In the last panel the integrand in t, with p dp = exp(t) dt/2, is interpolated.
  const Quadrature& rule = gauss_legendre(points());
  const double length = end - start(panel);
  std::vector<double> polynomials(points());
  for (size_t i = 0; i < points(); ++i) {
    basis_.evaluate(rule.nodes[i] * length / width(panel), polynomials);
    for (size_t j = 0; j < points(); ++j) {
      weights[first + j] += length * rule.weights[i] * polynomials[j] * std::exp(t(first + j)) / 2;
    }
  }
  return weights;
}

CollisionMatrices collision_matrices(const MomentumGrid& grid, const AngularMoments& moments,
                                     const Request& request) {
  CollisionMatrices matrices{{grid.size(), grid.size()}, {grid.size(), grid.size()}};
  for (size_t node = 0; node < grid.size(); ++node) {
    request.checkpoint();
    MomentIntegrals integrals(grid, moments, node, matrices);
    for (size_t panel = 0; panel < grid.panels(); ++panel) {
      integrals.add_panel(panel);
    }
    // The polynomials add up to one, so chi(l) - chi(p) involves only those of the other nodes.
    // They vanish at p = l, which cancels the HTL divergence, as in section 4.2 of the paper.
    const auto column = matrices.scattering.column(node);
    column[node] = 0;
    column[node] = -std::accumulate(column.begin(), column.end(), 0.0);
  }
  return matrices;
}

} // namespace gluonscan
