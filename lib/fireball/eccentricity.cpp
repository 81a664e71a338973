#include "fireball/eccentricity.hpp"

#include "numerics/polynomial.hpp"

namespace gluonscan {
namespace {

Quadrature rule_between(const std::vector<double>& nodes) {
  const Quadrature& cell = gauss_legendre(3); // It is exact for r^2 T^3 in a cell of a history.
  Quadrature rule;
  for (size_t i = 0; i + 1 < nodes.size(); ++i) {
    for (size_t j = 0; j < cell.nodes.size(); ++j) {
      rule.nodes.push_back(std::lerp(nodes[i], nodes[i + 1], cell.nodes[j]));
      rule.weights.push_back((nodes[i + 1] - nodes[i]) * cell.weights[j]);
    }
  }
  return rule;
}

} // namespace

std::vector<Complex> eccentricities(const Fireball& fireball, std::span<const int> harmonics) {
  const Fireball::Mesh mesh = fireball.mesh();
  const Quadrature xs = rule_between(mesh.xs);
  const Quadrature ys = rule_between(mesh.ys);
  std::vector<std::pair<Complex, double>> matter; // z = x + iy, and its weight
  double total = 0;
  Complex centre = 0;
  for (size_t ix = 0; ix < xs.nodes.size(); ++ix) {
    for (size_t iy = 0; iy < ys.nodes.size(); ++iy) {
      const Complex z(xs.nodes[ix], ys.nodes[iy]);
      const double T = fireball.temperature(fireball.first_time(), {z.real(), z.imag()});
      if (const double weight = xs.weights[ix] * ys.weights[iy] * T * T * T; weight > 0) {
        matter.emplace_back(z, weight);
        total += weight;
        centre += weight * z;
      }
    }
  }
  std::vector<Complex> found;
  for (const int n : harmonics) {
    Complex moment = 0;
    double size = 0;
    for (const auto& [z, weight] : matter) {
      Complex term = weight;
      for (int power = 0; power < n; ++power) {
        term *= z - centre / total;
      }
      moment += term;
      size += std::sqrt(square(term.real()) + square(term.imag()));
    }
    found.push_back(size > 0 ? -moment / size : 0);
  }
  return found;
}

double total_collisions(const Fireball& fireball) {
  const Fireball::Mesh mesh = fireball.collision_mesh();
  const Quadrature xs = rule_between(mesh.xs);
  const Quadrature ys = rule_between(mesh.ys);
  double total = 0;
  for (size_t ix = 0; ix < xs.nodes.size(); ++ix) {
    for (size_t iy = 0; iy < ys.nodes.size(); ++iy) {
      total += xs.weights[ix] * ys.weights[iy] * fireball.collisions({xs.nodes[ix], ys.nodes[iy]});
    }
  }
  return total;
}

} // namespace gluonscan
