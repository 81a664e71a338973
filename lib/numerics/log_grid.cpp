#include "numerics/log_grid.hpp"

#include <boost/math/tools/roots.hpp>

#include <algorithm>
#include <array>
#include <numeric>

namespace gluonscan {
namespace {

constexpr size_t max_half_width = 10;
constexpr size_t max_reach = max_half_width + 3;

double softplus(double x) { return std::max(x, 0.0) + std::log1p(std::exp(-std::abs(x))); }
double logistic(double x) { return 1 / (1 + std::exp(-x)); }

/// Weights for unit spacing, from `left` nodes before to `right` nodes after, centred in an array
/// of the widest stencil.
std::vector<double> unit_weights(size_t left, size_t right, size_t order) {
  std::vector<double> nodes(left + right + 1);
  std::iota(nodes.begin(), nodes.end(), -to_real(left));
  std::vector<double> weights(max_half_width - left);
  const auto used = derivative_weights(nodes, 0, order);
  weights.insert(weights.end(), used.begin(), used.end());
  weights.resize(2 * max_half_width + 1);
  return weights;
}

/// For unit spacing, with `right` nodes to the right and at most `left` to the left.
const Stencil& unit_stencil(size_t left, size_t right) {
  static const auto table = [] {
    std::vector<std::array<Stencil, 2>> stencils;
    for (size_t n = 0; n <= max_half_width; ++n) {
      const auto first = unit_weights(n, n, 1);
      const auto second = unit_weights(n, n, 2);
      const size_t further = std::min(std::max<size_t>(n + 1, 2), max_half_width);
      stencils.push_back({Stencil{first, unit_weights(n, n > 0 ? n - 1 : 0, 1), second},
                          Stencil{first, unit_weights(further, n, 1), second}});
    }
    return stencils;
  }();
  return table.at(right)[left > right ? 1 : 0];
}

/// (-1)^j binomial(points - 1, j): the barycentric weights of equally spaced nodes.
const std::vector<double>& barycentric_weights(size_t reach) {
  static const auto table = [] {
    std::vector<std::vector<double>> rows(max_reach + 1);
    for (size_t n = 1; n <= max_reach; ++n) {
      double weight = 1;
      for (size_t j = 0; j < 2 * n; ++j) {
        rows[n].push_back(weight);
        weight *= -to_real(2 * n - 1 - j) / to_real(j + 1);
      }
    }
    return rows;
  }();
  return table[reach];
}

} // namespace

double NodeDensity::position(double u) const {
  return base * u + (extra > 0 ? extra * (softplus(u - extra_from) - softplus(u - extra_to)) : 0);
}

double NodeDensity::slope(double u) const {
  return base + (extra > 0 ? extra * (logistic(u - extra_from) - logistic(u - extra_to)) : 0);
}

double NodeDensity::curvature(double u) const {
  const auto bell = [](double x) { return logistic(x) * logistic(-x); };
  return extra > 0 ? extra * (bell(u - extra_from) - bell(u - extra_to)) : 0;
}

double NodeDensity::inverse(double target) const {
  const double uniform = target / base;
  if (extra == 0) {
    return uniform;
  }
  // The plateau shifts a node by at most its own nodes. The margin is for rounding.
  const double low = uniform - extra * (extra_to - extra_from) / base - 1;
  const auto miss = [&](double u) { return position(u) - target; };
  const auto is_exact = [](double left, double right) {
    return right - left <= 4 * std::numeric_limits<double>::epsilon() * (1 + std::abs(left));
  };
  std::uintmax_t most_iterations = 200; // It takes about ten.
  const auto [left, right] =
      boost::math::tools::toms748_solve(miss, low, uniform + 1, is_exact, most_iterations);
  return (left + right) / 2;
}

LogGrid::LogGrid(double xi_min, double xi_max, NodeDensity density, size_t half_width)
    : density_(density), half_width_(half_width),
      first_position_(std::floor(density.position(std::log(xi_min)))) {
  // The margin keeps the narrow stencils of the right end out of the range that was asked for.
  const size_t nodes = count_up(index_of(std::log(xi_max))) + interpolation_reach() + 2;
  for (size_t j = 0; j < nodes; ++j) {
    u_.push_back(u_at(to_real(j)));
    xi_.push_back(std::exp(u_.back()));
  }
}

void LogGrid::stencil(size_t node, Stencil& weights) const {
  const Stencil& unit = unit_stencil(half_width_, std::min(half_width_, size() - 1 - node));
  const double slope = density_.slope(u_[node]);
  const double curvature = density_.curvature(u_[node]);
  const size_t width = 2 * half_width_ + 1;
  weights.first.resize(width);
  weights.upwind.resize(width);
  weights.second.resize(width);
  for (size_t i = 0, from = max_half_width - half_width_; i < width; ++i, ++from) {
    weights.first[i] = slope * unit.first[from];
    weights.upwind[i] = slope * unit.upwind[from];
    weights.second[i] = square(slope) * unit.second[from] + curvature * unit.first[from];
  }
  for (size_t i = 0; node + i < half_width_; ++i) {
    const double ratio = std::exp(u_at(to_real(node + i) - to_real(half_width_)) - u_[0]);
    for (auto* row : {&weights.first, &weights.upwind, &weights.second}) {
      (*row)[half_width_ - node] += ratio * (*row)[i];
      (*row)[i] = 0;
    }
  }
}

GridFunction::GridFunction(const LogGrid& grid, std::span<const Complex> values) : grid_(&grid) {
  const auto& u = grid.u();
  const size_t gap = count_up(grid.index_of(u[0] + 0.5));
  const Complex near = (values[gap] - values[0]) / (u[gap] - u[0]);
  const Complex far = (values[2 * gap] - values[gap]) / (u[2 * gap] - u[gap]);
  parabola_nodes_ = {u[0], u[gap]};
  parabola_differences_ = {values[0], near, (far - near) / (u[2 * gap] - u[0])};

  const size_t reach = grid.interpolation_reach();
  real_.resize(grid.size() + 2 * reach);
  imag_.resize(real_.size());
  for (size_t j = 0; j < grid.size() + reach; ++j) {
    const Complex value =
        j < reach ? parabola(grid.u_at(to_real(j) - to_real(reach))) : values[j - reach];
    real_[j] = value.real();
    imag_[j] = value.imag();
  }
}

Complex GridFunction::parabola(double u) const {
  const auto& c = parabola_differences_;
  return c[0] + (u - parabola_nodes_[0]) * (c[1] + (u - parabola_nodes_[1]) * c[2]);
}

Complex GridFunction::operator()(double u) const {
  const double index = grid_->index_of(u);
  if (index <= 0) {
    return parabola(u);
  }
  const int left = static_cast<int>(index);
  const size_t reach = grid_->interpolation_reach();
  const auto first = static_cast<size_t>(left) + 1;
  if (first + 2 * reach > real_.size()) {
    throw std::out_of_range("interpolation beyond the grid");
  }
  // The offset keeps the point off the nodes, where the barycentric formula divides by zero.
  const double fraction = (index - left) + 1e-100;
  const double* weights = barycentric_weights(reach).data();
  const double* real = &real_[first];
  const double* imag = &imag_[first];
  std::array<double, 2> sum_real{};
  std::array<double, 2> sum_imag{};
  std::array<double, 2> norm{};
  double offset = to_real(reach) - 1;
  for (size_t j = 0; j < 2 * reach; j += 2, offset -= 2) {
    for (size_t lane = 0; lane < 2; ++lane) {
      const double weight = weights[j + lane] / (fraction + (offset - to_real(lane)));
      sum_real[lane] += weight * real[j + lane];
      sum_imag[lane] += weight * imag[j + lane];
      norm[lane] += weight;
    }
  }
  return Complex(sum_real[0] + sum_real[1], sum_imag[0] + sum_imag[1]) * (1 / (norm[0] + norm[1]));
}

} // namespace gluonscan
