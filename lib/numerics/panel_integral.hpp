#pragma once

#include "numerics/polynomial.hpp"

namespace gluonscan {

/// The integral of a smooth function, by equal Gauss panels of 8 nodes that are no wider than
/// `width`.
template <class Function>
double panel_integral(double from, double to, double width, const Function& function) {
  const Quadrature& rule = gauss_legendre(8);
  const size_t panels = count_up((to - from) / width);
  double sum = 0;
  for (size_t panel = 0; panel < panels; ++panel) {
    for (size_t i = 0; i < rule.nodes.size(); ++i) {
      const double share = (to_real(panel) + rule.nodes[i]) / to_real(panels);
      sum += rule.weights[i] * function(std::lerp(from, to, share));
    }
  }
  return panels > 0 ? sum * (to - from) / to_real(panels) : 0;
}

} // namespace gluonscan
