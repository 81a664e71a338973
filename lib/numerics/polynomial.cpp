#include "numerics/polynomial.hpp"

#include <array>
#include <boost/math/special_functions/legendre.hpp>
#include <boost/math/tools/roots.hpp>

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

Quadrature make_gauss(size_t points) {
  const int degree = static_cast<int>(points);
  std::vector<double> roots;
  for (const double root : boost::math::legendre_p_zeros<double>(degree)) {
    roots.push_back(root);
    if (root != 0) {
      roots.push_back(-root);
    }
  }
  std::sort(roots.begin(), roots.end());
  Quadrature rule;
  for (const double x : roots) {
    rule.nodes.push_back((1 + x) / 2);
    rule.weights.push_back(1 / ((1 - x * x) * square(boost::math::legendre_p_prime(degree, x))));
  }
  return rule;
}

/// The roots of P_m - P_(m-1): one between each pair of Gauss nodes, and the right end.
std::vector<double> radau_nodes(size_t stages) {
  const int m = static_cast<int>(stages);
  const auto difference = [m](double t) {
    return boost::math::legendre_p(m, 2 * t - 1) - boost::math::legendre_p(m - 1, 2 * t - 1);
  };
  const auto& gauss = gauss_legendre(stages).nodes;
  std::vector<double> nodes;
  for (size_t i = 0; i + 1 < stages; ++i) {
    const auto [low, high] = boost::math::tools::bisect(
        difference, gauss[i], gauss[i + 1],
        [](double left, double right) { return std::nextafter(left, right) == right; });
    nodes.push_back((low + high) / 2);
  }
  nodes.push_back(1);
  return nodes;
}

RadauScheme make_radau(size_t stages) {
  const auto nodes = radau_nodes(stages);
  std::vector<double> with_start{0};
  with_start.insert(with_start.end(), nodes.begin(), nodes.end());
  RadauScheme scheme{stages, nodes, {}, {}, {}, LagrangeBasis(with_start)};
  const int m = static_cast<int>(stages);
  for (const double node : nodes) {
    const auto row = derivative_weights(with_start, node, 1);
    scheme.derivative.insert(scheme.derivative.end(), row.begin() + 1, row.end());
    scheme.row_sums.push_back(std::accumulate(row.begin() + 1, row.end(), 0.0));
    scheme.weights.push_back(node / square(m * boost::math::legendre_p(m - 1, 2 * node - 1)));
  }
  return scheme;
}

template <class Make> auto tabulate(size_t most, Make make) {
  std::vector<decltype(make(most))> table;
  for (size_t n = 1; n <= most; ++n) {
    table.push_back(make(n));
  }
  return table;
}

} // namespace

std::vector<double> derivative_weights(std::span<const double> nodes, double x, size_t order) {
  std::vector<double> weights;
  for (size_t j = 0; j < nodes.size(); ++j) {
    // Derivatives at x of the j-th basis polynomial, built up one linear factor at a time.
    std::vector<double> derivatives(order + 1);
    derivatives[0] = 1;
    for (size_t i = 0; i < nodes.size(); ++i) {
      if (i == j) {
        continue;
      }
      for (size_t n = order + 1; n-- > 0;) {
        const double lower = n > 0 ? to_real(n) * derivatives[n - 1] : 0;
        derivatives[n] = (derivatives[n] * (x - nodes[i]) + lower) / (nodes[j] - nodes[i]);
      }
    }
    weights.push_back(derivatives[order]);
  }
  return weights;
}

LagrangeBasis::LagrangeBasis(std::vector<double> nodes)
    : nodes_(std::move(nodes)), weights_(nodes_.size(), 1) {
  for (size_t j = 0; j < size(); ++j) {
    for (size_t i = 0; i < size(); ++i) {
      weights_[j] /= i == j ? 1 : nodes_[j] - nodes_[i];
    }
  }
}

void LagrangeBasis::evaluate(double x, std::span<double> values) const {
  // Products from the left and from the right avoid dividing by x - node.
  double product = 1;
  for (size_t j = 0; j < size(); ++j) {
    values[j] = product * weights_[j];
    product *= x - nodes_[j];
  }
  product = 1;
  for (size_t j = size(); j-- > 0;) {
    values[j] *= product;
    product *= x - nodes_[j];
  }
}

const Quadrature& gauss_legendre(size_t points) {
  static const auto rules = tabulate(max_gauss_points, make_gauss);
  return rules.at(points - 1);
}

const RadauScheme& radau_scheme(size_t stages) {
  static const auto schemes = tabulate(max_radau_stages, make_radau);
  return schemes.at(stages - 1);
}

void shifted_legendre(double share, std::span<double> values) {
  static constexpr auto ratios = [] {
    std::array<double, max_gauss_points> table{};
    for (size_t l = 0; l < table.size(); ++l) {
      table[l] = to_real(l) / to_real(l + 1);
    }
    return table;
  }();
  const double x = 2 * share - 1;
  double before = 0;
  double now = 1;
  for (size_t l = 0; l < values.size(); ++l) {
    values[l] = now;
    now = (1 + ratios[l]) * x * now - ratios[l] * before;
    before = values[l];
  }
}

std::vector<double> chebyshev_nodes(size_t points) {
  std::vector<double> nodes;
  for (size_t j = 0; j < points; ++j) {
    nodes.push_back((1 - std::cos(pi * (to_real(j) + 0.5) / to_real(points))) / 2);
  }
  return nodes;
}

} // namespace gluonscan
