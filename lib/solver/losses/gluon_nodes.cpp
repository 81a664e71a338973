#include "solver/losses/gluon_nodes.hpp"

#include "numerics/polynomial.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// A Gauss panel spans at most this many e-folds of omega. Its 12 nodes are then good to 1e-11.
constexpr double e_folds_per_panel = 3;

} // namespace

void append_nodes(std::vector<Gluons>& nodes, const SampledSpectrum& spectrum, double from,
                  double to, double widest) {
  const Quadrature& rule = gauss_legendre(12);
  const std::vector<double>& edges = spectrum.edges();
  for (double y = from; y < to;) {
    const auto edge = std::upper_bound(edges.begin(), edges.end(), y);
    const double width = std::min(e_folds_per_panel, std::log1p(widest * std::exp(-y)));
    const double next = std::min({y + width, to, edge == edges.end() ? to : *edge});
    for (size_t i = 0; i < rule.nodes.size(); ++i) {
      const double at = std::lerp(y, next, rule.nodes[i]);
      const auto [value, error] = spectrum(at);
      const double weight = (next - y) * rule.weights[i];
      nodes.push_back({std::exp(at), weight * value, weight * error});
    }
    y = next;
  }
}

Gluons gluons_above(const SampledSpectrum& spectrum, double y) {
  std::vector<Gluons> nodes;
  append_nodes(nodes, spectrum, y, std::max(y, spectrum.edges().back()) + tail_range, infinity);
  Gluons sum{infinity, 0, 0};
  for (const Gluons& node : nodes) {
    sum.number += node.number;
    sum.error += node.error;
  }
  return sum;
}

} // namespace gluonscan
