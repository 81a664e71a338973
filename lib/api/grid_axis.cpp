#include "grid_axis.hpp"

#include "errors/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace gluonscan {
namespace {

using std::size_t;

/// How far from a node a point may be, relative to it. exp(log(x)) errs by up to 700 roundings,
/// which is 1e-13, and a number that was printed with 13 digits by 5e-13.
constexpr double rounding = 1e-12;

/// A node at 0 has no size of its own: it takes that of the nearest other node, or at most 1.
double size_of(double node, const std::vector<double>& nodes) {
  if (node != 0) {
    return std::abs(node);
  }
  double size = 1;
  for (const double other : nodes) {
    size = other != 0 ? std::min(size, std::abs(other)) : size;
  }
  return size;
}

/// The widest gap over the narrowest.
double unevenness(const std::vector<double>& places) {
  std::vector<double> gaps;
  for (size_t i = 1; i < places.size(); ++i) {
    gaps.push_back(places[i] - places[i - 1]);
  }
  const auto [narrowest, widest] = std::minmax_element(gaps.begin(), gaps.end());
  return *widest / *narrowest;
}

} // namespace

GridAxis::GridAxis(std::string name, std::vector<double> nodes, bool discrete)
    : name_(std::move(name)), nodes_(std::move(nodes)), places_(nodes_) {
  std::erase_if(places_, [&](double node) { return discrete || std::isinf(node); });
  if (places_.size() > 2 && places_[0] > 0) {
    std::vector<double> logarithms = places_;
    for (double& place : logarithms) {
      place = std::log(place);
    }
    logarithmic_ = unevenness(logarithms) < unevenness(places_);
    places_ = logarithmic_ ? logarithms : places_;
  }
  order_ = std::min<size_t>(4, places_.size());
  for (size_t first = 0; first + order_ <= places_.size(); ++first) {
    auto& scales = scales_.emplace_back();
    for (size_t i = 0; i < order_; ++i) {
      double product = 1;
      for (size_t j = 0; j < order_; ++j) {
        product *= i == j ? 1 : places_[first + i] - places_[first + j];
      }
      scales[i] = 1 / product;
    }
  }
}

GridAxis::Weights GridAxis::at_node(double x) const {
  auto node = std::lower_bound(nodes_.begin(), nodes_.end(), x);
  if (node == nodes_.end() || (node != nodes_.begin() && x - *(node - 1) < *node - x)) {
    --node;
  }
  if (x == *node ||
      (std::isfinite(*node) && std::abs(x - *node) <= rounding * size_of(*node, nodes_))) {
    return {static_cast<size_t>(node - nodes_.begin()), 1, {1}};
  }
  throw RangeError(places_.empty()
                       ? fmt::format("{} = {} is not in the grid", name_, x)
                       : fmt::format("{} = {} is outside the grid, which spans {} to {}", name_, x,
                                     nodes_[0], nodes_[places_.size() - 1]));
}

GridAxis::Weights GridAxis::weights(double x) const {
  if (order_ < 2 || !(x >= nodes_[0] && x <= nodes_[places_.size() - 1])) {
    return at_node(x);
  }
  // A search without branches: random points would mispredict half of them.
  size_t below = 0;
  for (size_t length = places_.size(); length > 1; length -= length / 2) {
    below += nodes_[below + length / 2] <= x ? length / 2 : 0;
  }
  const size_t first = std::min(std::max<size_t>(below, 1) - 1, places_.size() - order_);
  const double place = logarithmic_ ? std::log(x) : x;
  std::array<double, 4> d{};
  for (size_t i = 0; i < 4; ++i) {
    d[i] = i < order_ ? place - places_[first + i] : 1;
  }
  const auto& scales = scales_[first];
  const double low = d[0] * d[1];
  const double high = d[2] * d[3];
  return {first,
          order_,
          {scales[0] * d[1] * high, scales[1] * d[0] * high, scales[2] * low * d[3],
           scales[3] * low * d[2]}};
}

} // namespace gluonscan
