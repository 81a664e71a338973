#include "solver/pattern/pattern.hpp"

#include "solver/pattern/harmonic_transform.hpp"

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

/// A point this close to a leg, over the opening, is on it up to the rounding of its keys.
constexpr double on_a_leg = 1e-9;
/// Rounding spoils the gradients in the first elements of a narrower antenna than this, so its legs
/// count as one. That leaves out terms of the relative size K ln(K)/k, where the logarithm is below
/// the second number.
constexpr double narrowest_opening = 1e-6;
constexpr double opening_logarithm = 30;
/// The gradients in the first elements, which are as small as K, carry this rounding over K. J
/// divides it by the distance from the nearer leg.
constexpr double gradient_rounding = 1e-13;
/// R is even in k and finite at 0, where this k stands in.
constexpr double least_momentum = 1e-12;
/// A solve's cost rises steeply with its largest momentum. So the points beyond this one are solved
/// apart, in bands whose ends have this ratio.
constexpr double first_band = 8;
constexpr double band_ratio = 1.3;

PlaneMomentum momentum_of(const PatternPoint& point) {
  return {point.k * std::cos(point.azimuth), point.k * std::abs(std::sin(point.azimuth))};
}

/// The size of the momentum relative to the second leg.
double kappa_of(const PatternPoint& point) {
  return std::sqrt(momentum_of(point).from_other_leg(point.opening).size2());
}

PatternRange range_of(std::span<const PatternPoint> points) {
  PatternRange range{points[0].opening < narrowest_opening ? 0 : points[0].opening, 0};
  for (const PatternPoint& point : points) {
    range.reach = std::max({range.reach, point.k, kappa_of(point)});
  }
  return range;
}

template <class Index>
std::vector<PatternPoint> points_at(std::span<const PatternPoint> points, const Index& indices) {
  std::vector<PatternPoint> picked;
  picked.reserve(indices.size());
  for (const auto index : indices) {
    picked.push_back(points[static_cast<size_t>(index)]);
  }
  return picked;
}

/// Refines points that one solve serves, on the levels that aren't too large. It gives nothing if
/// no two are left to compare.
std::vector<Estimate> refine_band(const Medium& medium, Order order, LegColours colours,
                                  std::span<const PatternPoint> points, const Request& request) {
  const PatternRange range = range_of(points);
  Hierarchy hierarchy{{}, {}, pattern_policy()};
  for (const PatternLevel& level : pattern_levels()) {
    if (range.reach * std::sqrt(medium.profile.end()) > largest_pattern_reach ||
        PatternGrid(medium, order, level, range).is_too_large()) {
      break;
    }
    hierarchy.accuracies.push_back(level.accuracy);
  }
  if (hierarchy.accuracies.size() <= hierarchy.policy.least_level) {
    return {};
  }
  // The probes of the refinement are the points' numbers.
  hierarchy.solve = [&](size_t level, std::span<const double> open) -> Curve {
    const std::vector<Reading> found = pattern_readings(
        medium, order, colours, pattern_levels()[level], points_at(points, open), request);
    std::map<double, Reading> readings;
    for (size_t i = 0; i < open.size(); ++i) {
      readings[open[i]] = found[i];
    }
    return [readings = std::move(readings)](double number) { return readings.at(number); };
  };
  std::vector<double> numbers(points.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  return refine(hierarchy, numbers, request.tolerance);
}

} // namespace

std::vector<Reading> pattern_readings(const Medium& medium, Order order, LegColours colours,
                                      const PatternLevel& level,
                                      std::span<const PatternPoint> points,
                                      const Request& request) {
  const PatternRange range = range_of(points);
  const PatternGrid grid(medium, order, level, range);
  const RadialMesh mesh(grid.edges(), level.degree);
  const StageTables tables(medium, order, grid, mesh, request);
  const auto transform_of = [&](const MovingLeg& leg) {
    return HarmonicTransform(evolve_harmonics(grid, mesh, tables, leg, request), mesh.r());
  };
  // R comes from the same mesh as J, so that their errors cancel where they do themselves.
  HarmonicTransform alone = transform_of(MovingLeg(medium, order, grid, mesh, 0, request));
  const MovingLeg leg(medium, order, grid, mesh, range.opening, request);
  std::optional<HarmonicTransform> crossed;
  if (!leg.is_at_rest()) {
    crossed = transform_of(leg);
  }

  std::vector<Reading> readings;
  for (const PatternPoint& point : points) {
    request.checkpoint();
    const double k = std::max(point.k, least_momentum);
    const double kappa = kappa_of(point);
    const Complex first = alone(k, 0);
    Complex second = first;
    Complex interference = first;
    if (crossed) {
      const PlaneMomentum other = momentum_of(point).from_other_leg(point.opening);
      second = alone(kappa, 0);
      interference = leg.direct_interference(momentum_of(point)) +
                     ((*crossed)(k, point.azimuth) +
                      (*crossed)(kappa, std::atan2(other.across, other.along))) /
                         2.0;
    }
    const double terms =
        colours.first * std::abs(first.real()) + colours.second * std::abs(second.real()) +
        std::abs((colours.parent - colours.first - colours.second) * interference.real());
    double omitted = 0;
    if (point.opening > 0) {
      omitted =
          (colours.first * std::abs(first.real()) + colours.second * std::abs(second.real())) *
          (1 + 1 / k + 1 / kappa) *
          (crossed ? gradient_rounding / point.opening : opening_logarithm * point.opening);
    }
    readings.push_back({.value = colours.parent * interference +
                                 colours.first * (first - interference) +
                                 colours.second * (second - interference),
                        .omitted = omitted,
                        .least_size = least_share_of_terms * terms});
  }
  return readings;
}

Pattern antenna_pattern(const Medium& medium, Order order, LegColours colours,
                        std::span<const PatternPoint> points, const Request& request) {
  Pattern pattern{std::vector<Estimate>(points.size()), {}};
  std::map<std::pair<double, size_t>, std::vector<size_t>> bands; // by opening and momentum
  for (size_t i = 0; i < points.size(); ++i) {
    const PatternPoint& point = points[i];
    const double kappa = kappa_of(point);
    if (medium.profile.is_empty()) {
      pattern.values[i] = {0, 0, true};
    } else if (std::min(point.k, kappa) < on_a_leg * point.opening) {
      pattern.refusals[i] = "the pattern is singular on a leg, which is at k = 0, or at "
                            "k = omega theta and phi = 0";
    } else {
      const double reach = std::max(point.k, kappa) * std::sqrt(medium.profile.end());
      bands[{point.opening, count_up(std::log(reach / first_band) / std::log(band_ratio))}]
          .push_back(i);
    }
  }
  for (const auto& [band, members] : bands) {
    const std::vector<Estimate> found =
        refine_band(medium, order, colours, points_at(points, members), request);
    for (size_t i = 0; i < members.size(); ++i) {
      if (found.empty()) {
        pattern.refusals[members[i]] =
            "the pattern's phases k^2 L/2omega and omega theta^2 L/2 are too large";
      } else {
        pattern.values[members[i]] = found[i];
      }
    }
  }
  return pattern;
}

} // namespace gluonscan
