#include "physics/tabulated_rate.hpp"

#include "numerics/polynomial.hpp"
#include "numerics/smoothing_spline.hpp"
#include "numerics/special.hpp"
#include "numerics/windowed_rule.hpp"

#include <algorithm>
#include <functional>
#include <stdexcept>

namespace gluonscan {
namespace {

/// Everything here is ln C as a function of ln b or ln q.
using Samples = std::vector<SmoothingSpline::Sample>;
/// How ln C changes at a distance past an end of the table.
using Continuation = std::function<double(double distance)>;

constexpr double knot_spacing = 0.25;
constexpr double sample_spacing = knot_spacing / 3;
constexpr double continued_over = 30;
constexpr const char* too_abrupt = "C(q) changes too abruptly to give a smooth C(b)";

class SplineRate final : public Rate {
public:
  explicit SplineRate(const Samples& samples) : spline_(samples, knot_spacing) {
    // The short-distance form holds until the rise falls well short of b^2.
    double log_b = samples.front().x + continued_over / 2;
    while (log_b < samples.back().x - continued_over && spline_(log_b).slope > 1.3) {
      log_b += knot_spacing;
    }
    short_distance_ = std::exp(2 * log_b);
    const double far = spline_(samples.back().x - 2).y;
    saturation_ = far - spline_(samples.back().x - 12).y < 1e-6 ? std::exp(far) : infinity;
    for (log_b = samples.back().x - 12;
         std::isfinite(saturation_) && std::abs(spline_(log_b).y - far) < 1e-7;
         log_b -= sample_spacing) {
      flat_from_ = std::exp(2 * log_b);
    }
  }

  Collision at(double b2) const override {
    if (b2 > flat_from_) {
      return {saturation_, 0};
    }
    const auto [log_value, slope] = spline_(std::log(b2) / 2);
    const double value = std::exp(log_value);
    return {value, value * slope / 2};
  }
  double saturation() const override { return saturation_; }
  double short_distance() const override { return short_distance_; }

private:
  SmoothingSpline spline_;
  double short_distance_;
  double saturation_;
  double flat_from_ = infinity; ///< the b^2 beyond which the spline's slope is only rounding noise
};

/// Three points at an end of the table, from the end inwards, far enough apart to outweigh noise.
std::array<SmoothingSpline::Sample, 3> end_points(const Samples& rows, bool upper) {
  const auto row = [&](size_t i) { return rows[upper ? rows.size() - 1 - i : i]; };
  size_t gap = 1;
  while (2 * (gap + 1) < rows.size() && std::abs(row(gap).x - row(0).x) < 0.1) {
    ++gap;
  }
  return {row(0), row(gap), row(2 * gap)};
}

double end_slope(const Samples& rows, bool upper) {
  const auto [end, next, third] = end_points(rows, upper);
  return (end.y - next.y) / (end.x - next.x);
}

/// C = b^2 (c1 - c2 ln b), with c2 >= 0 scaled by `share`.
Continuation towards_small_b(const Samples& rows, double share) {
  const auto [end, next, third] = end_points(rows, false);
  const double gap = next.x - end.x;
  const double growth = std::max(-std::expm1(next.y - end.y - 2 * gap) / gap, 0.0);
  return [=](double distance) { return std::log1p(share * growth * distance) - 2 * distance; };
}

/// dC/dln b goes on as b^p: a constant, a logarithm and a straight line are all of this form.
Continuation towards_large_b(const Samples& rows, double share) {
  const auto [end, next, third] = end_points(rows, true);
  const double last = -std::expm1(next.y - end.y) / (end.x - next.x);
  const double before = (std::exp(next.y - end.y) - std::exp(third.y - end.y)) / (next.x - third.x);
  if (last <= 0 || before <= 0) {
    return [](double) { return 0.0; };
  }
  const double p = std::clamp(2 * std::log(last / before) / (end.x - third.x), -8.0, 2.0);
  const auto rise = [p](double distance) {
    return p == 0 ? distance : std::expm1(p * distance) / p;
  };
  const double slope = last * (end.x - next.x) / -rise(next.x - end.x);
  return [=](double distance) { return std::log1p(share * slope * rise(distance)); };
}

Continuation power_law(double exponent) {
  return [=](double distance) { return exponent * distance; };
}

/// Moves from one continuation to the other without a kink.
Continuation blend(Continuation from, Continuation to) {
  return [from = std::move(from), to = std::move(to)](double distance) {
    return std::lerp(to(distance), from(distance), std::exp(-distance * distance));
  };
}

Samples continued(const Samples& rows, const Continuation& lower, const Continuation& upper) {
  const size_t count = count_up(continued_over / sample_spacing);
  const auto distance = [](size_t i) { return to_real(i) * sample_spacing; };
  Samples samples;
  for (size_t i = count; i > 0; --i) {
    samples.push_back({rows.front().x - distance(i), rows.front().y + lower(distance(i))});
  }
  samples.insert(samples.end(), rows.begin(), rows.end());
  for (size_t i = 1; i <= count; ++i) {
    samples.push_back({rows.back().x + distance(i), rows.back().y + upper(distance(i))});
  }
  return samples;
}

/// Through the six nearest samples. A spline would carry the bend of a steep tail into the bulk.
double interpolate(const Samples& samples, double x) {
  constexpr long points = 6;
  const auto above = std::partition_point(samples.begin(), samples.end(),
                                          [x](const auto& sample) { return sample.x < x; });
  const auto first = samples.begin() + std::clamp<long>(above - samples.begin() - points / 2, 0,
                                                        std::ssize(samples) - points);
  double sum = 0;
  for (auto node = first; node != first + points; ++node) {
    double term = node->y;
    for (auto other = first; other != first + points; ++other) {
      term *= other == node ? 1 : (x - other->x) / (node->x - other->x);
    }
    sum += term;
  }
  return sum;
}

/// M(q), the rate of all transfers above q.
class RateAbove {
public:
  explicit RateAbove(const Samples& samples) : last_(samples.back().x) {
    const auto integrand = [&](double log_q) {
      return std::exp(interpolate(samples, log_q) + 2 * log_q) / (2 * pi);
    };
    const Quadrature& rule = gauss_legendre(4);
    double sum = integrand(last_) / 2;
    for (size_t node = 0; last_ - to_real(node + 1) * step > samples.front().x; ++node) {
      const double log_q = last_ - to_real(node) * step;
      nodes_.push_back({sum, step * integrand(log_q)});
      for (size_t i = 0; i < rule.nodes.size(); ++i) {
        sum += step * rule.weights[i] * integrand(log_q - step * rule.nodes[i]);
      }
    }
  }

  /// By Hermite's cubics, and as a power of q past the ends.
  double operator()(double log_q) const {
    const double position = (last_ - log_q) / step;
    const double inside = std::clamp(position, 0.0, to_real(nodes_.size() - 2));
    const auto& [value, slope] = nodes_[static_cast<size_t>(inside)];
    if (position != inside) {
      return value > 0 ? value * std::exp(slope / value * (position - inside)) : 0;
    }
    const auto& [next, next_slope] = nodes_[static_cast<size_t>(inside) + 1];
    const double t = inside - std::floor(inside);
    const double rise = next - value;
    return value + t * (rise + (1 - t) * ((1 - t) * (slope - rise) + t * (rise - next_slope)));
  }

private:
  static constexpr double step = 0.02;
  double last_;
  std::vector<SmoothingSpline::Value> nodes_;
};

/// By parts, C(b) is the integral of J1(t) M(t/b) over t.
Samples to_impact_parameter(const Samples& samples) {
  const RateAbove above(samples);
  const RuleSettings settings{22, 0.25};
  std::vector<RuleNode> rule = half_line_rule(settings, 1, 1e-36, window_length(settings));
  for (RuleNode& node : rule) {
    node.weight *= window(settings, node.t) * node.t * j1_over_x(node.t);
  }
  Samples transformed;
  for (size_t i = 0; to_real(i) * sample_spacing < samples.back().x - samples.front().x; ++i) {
    const double log_b = to_real(i) * sample_spacing - samples.back().x;
    double sum = 0;
    for (const RuleNode& node : rule) {
      sum += node.weight * above(node.log_t - log_b);
    }
    if (!(sum > 0 && std::isfinite(sum))) {
      throw std::domain_error(too_abrupt);
    }
    transformed.push_back({log_b, std::log(sum)});
  }
  return transformed;
}

/// The relative distance of the furthest row from the smooth curve through `all`, and that row.
std::pair<double, size_t> misfit(const Samples& all, const Samples& rows) {
  const SmoothingSpline curve(all, knot_spacing);
  std::pair<double, size_t> worst;
  for (size_t i = 0; i < rows.size(); ++i) {
    worst = std::max(worst, {std::abs(curve(rows[i].x).y - rows[i].y), i});
  }
  return worst;
}

TabulatedRate from_impact_parameter(const Samples& rows) {
  const Continuation lower = towards_small_b(rows, 1);
  const Continuation upper = towards_large_b(rows, 1);
  const Samples main = continued(rows, lower, upper);
  const auto [distance, row] = misfit(main, rows);
  return {
      std::make_shared<const SplineRate>(main),
      std::make_shared<const SplineRate>(continued(rows, blend(lower, towards_small_b(rows, 0.5)),
                                                   blend(upper, towards_large_b(rows, 0.5)))),
      distance, row};
}

TabulatedRate from_momentum(const Samples& rows, double at_zero) {
  const double soft = std::clamp(-end_slope(rows, false), 0.0, 3.5);
  Continuation lower = power_law(soft);
  Continuation other_lower =
      blend(lower, power_law(soft > 1.9 ? soft - 0.5 : std::min(soft - 0.5, 0.0)));
  if (at_zero > 0) { // ln C is smooth in q^2.
    const double rise = std::log(at_zero) - rows.front().y;
    lower = [rise](double distance) { return -rise * std::expm1(-2 * distance); };
    other_lower = [rise](double distance) { return -rise * std::expm1(-1.5 * distance); };
  }
  // No tail is harder than Rutherford's, which a table approaches from above.
  const double seen = std::clamp(end_slope(rows, true), -200.0, -2.5);
  const double hard = std::min(seen, -4.0);
  const Samples main =
      to_impact_parameter(continued(rows, lower, blend(power_law(seen), power_law(hard))));
  if (misfit(main, main).first > 1e-3) {
    throw std::domain_error(too_abrupt);
  }
  const Samples other =
      continued(rows, other_lower, blend(power_law(seen), power_law(hard - 0.25)));
  return {std::make_shared<const SplineRate>(main),
          std::make_shared<const SplineRate>(to_impact_parameter(other))};
}

} // namespace

TabulatedRate tabulate_rate(Space space, const std::vector<double>& arguments,
                            const std::vector<double>& values, double at_zero) {
  Samples rows;
  for (size_t i = 0; i < arguments.size(); ++i) {
    rows.push_back({std::log(arguments[i]), std::log(values[i])});
  }
  return space == Space::momentum ? from_momentum(rows, at_zero) : from_impact_parameter(rows);
}

} // namespace gluonscan
