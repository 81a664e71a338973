#include "solver/paths/projection.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// In an interval, the squared screening mass counts as at least exp(-this) of its largest value.
/// Where it is smaller, v is too small to matter.
constexpr double screening_range = 20;

} // namespace

const Strip& ShapeTable::covering(long first, long end) {
  if (shapes_.size() > 0) {
    if (first >= shapes_.first && end <= shapes_.end()) {
      return shapes_;
    }
    first = std::min(first, shapes_.first);
    end = std::max(end, shapes_.end());
  }
  Strip wider(first, static_cast<size_t>(end - first));
  for (long node = first; node < end; ++node) {
    const auto i = static_cast<size_t>(node - first);
    if (node >= shapes_.first && node < shapes_.end()) {
      wider.set(i, shapes_[static_cast<size_t>(node - shapes_.first)]);
    } else {
      const Collision v =
          emission_.collision(Medium::Local{1, 1}, std::exp(to_real(node) * spacing_));
      wider.set(i, {v.value, v.log_slope});
    }
  }
  return shapes_ = std::move(wider);
}

/// A screening mass shifts the shape along ln(xi). So each moment is the shape convolved with a
/// short kernel, and the cost of the rows doesn't multiply that of the nodes.
Projection::Projection(std::span<const Path::Point> points, double from, double to, size_t terms,
                       ShapeTable& shapes, long first_node, size_t nodes)
    : from_(from), to_(to), length_(std::log1p((to - from) / from)), terms_(terms),
      first_node_(first_node), nodes_(nodes), moments_(0, terms * nodes) {
  if (points.empty()) {
    return;
  }
  const auto [least, largest] = std::ranges::minmax(points, {}, &Path::Point::log_screening2);
  const double lowest = std::max(least.log_screening2, largest.log_screening2 - screening_range);
  const bool is_shifted = lowest != 0 || largest.log_screening2 != 0;
  const EvenInterpolation& interpolation = shapes.interpolation();
  std::vector<double> taps(is_shifted ? interpolation.size() : 1, 1);
  const auto weigh = [&](double log_screening2) {
    return is_shifted
               ? interpolation.weigh(std::max(log_screening2, lowest) / shapes.spacing(), taps)
               : 0;
  };
  const long first_tap = weigh(lowest);
  const size_t width = static_cast<size_t>(weigh(largest.log_screening2) - first_tap) + taps.size();

  std::vector<double> spread(points.size() * width);  // by point, then tap
  std::vector<double> amounts(terms * points.size()); // by term, then point
  std::array<double, most_moments> legendre{};
  const double log_from = std::log(from);
  for (size_t i = 0; i < points.size(); ++i) {
    const long offset = weigh(points[i].log_screening2) - first_tap;
    std::ranges::copy(taps, &spread[i * width] + offset);
    shifted_legendre((points[i].log_time - log_from) / length_, std::span(legendre).first(terms));
    const double amount = points[i].duration * points[i].strength / length_;
    for (size_t l = 0; l < terms; ++l) {
      amounts[l * points.size() + i] = to_real(2 * l + 1) * amount * legendre[l];
    }
  }
  const long first = first_node + first_tap;
  const Strip& shape = shapes.covering(first, first + static_cast<long>(nodes + width));
  const auto at = static_cast<size_t>(first - shape.first);
  std::vector<double> kernel(width);
  for (size_t l = 0; l < terms; ++l) {
    combine(std::span(amounts).subspan(l * points.size(), points.size()), spread.data(), width,
            kernel);
    combine(kernel, &shape.real[at], 1, std::span(moments_.real).subspan(l * nodes, nodes));
    combine(kernel, &shape.imag[at], 1, std::span(moments_.imag).subspan(l * nodes, nodes));
  }
}

void Projection::sum(std::span<const double> weights, Strip& result) const {
  result.first = first_node_;
  result.real.resize(nodes_);
  result.imag.resize(nodes_);
  combine(weights, moments_.real.data(), nodes_, result.real);
  combine(weights, moments_.imag.data(), nodes_, result.imag);
}

void Projection::collisions(double s, size_t terms, Strip& result) const {
  std::array<double, most_moments> weights{};
  shifted_legendre(std::log1p((s - from_) / from_) / length_, std::span(weights).first(terms));
  for (size_t l = 0; l < terms; ++l) {
    weights[l] /= s;
  }
  sum(std::span(weights).first(terms), result);
}

/// The integral of P_l from x to 1 is (P_(l-1) - P_(l+1))/(2l + 1), with P_(-1) = 1.
void Projection::add_depths(double s, Strip& result) const {
  std::array<double, most_moments + 1> legendre{};
  std::array<double, most_moments> weights{};
  shifted_legendre(std::log1p((s - from_) / from_) / length_,
                   std::span(legendre).first(terms_ + 1));
  for (size_t l = 0; l < terms_; ++l) {
    weights[l] =
        length_ / 2 * ((l > 0 ? legendre[l - 1] : 1) - legendre[l + 1]) / to_real(2 * l + 1);
  }
  Strip own;
  sum(std::span(weights).first(terms_), own);
  for (size_t node = 0; node < nodes_; ++node) {
    result.real[node] += own.real[node];
    result.imag[node] += own.imag[node];
  }
}

} // namespace gluonscan
