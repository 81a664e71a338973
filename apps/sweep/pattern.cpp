#include "solver/pattern/pattern.hpp"
#include "cases.hpp"
#include "family.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

constexpr size_t points_a_pattern = 16;

/// Some lie close to a leg, and the others anywhere up to the momentum `reach`.
std::vector<PatternPoint> draw_pattern_points(Draw& draw, double opening, double reach) {
  std::vector<PatternPoint> points;
  while (points.size() < points_a_pattern) {
    if (opening > 0 && draw.chance(0.25)) {
      const Complex k = (draw.chance(0.5) ? opening : 0) +
                        std::polar(opening * draw.logarithmic(1e-3, 1), draw.uniform(-pi, pi));
      points.push_back({std::abs(k), std::arg(k), opening});
    } else {
      const double k = draw.chance(0.5) ? draw.uniform(0, reach) : draw.logarithmic(0.01, reach);
      points.push_back({k, draw.uniform(0, pi), opening});
    }
  }
  return points;
}

/// The true values come from the level `finest` and the one before. For two legs on one line they
/// come from the solver of `kt`, which shares neither the equations nor the grid.
Trial pattern_trial(Case drawn, Draw& draw, size_t finest) {
  const double opening = draw.chance(0.15)  ? 0
                         : draw.chance(0.3) ? draw.logarithmic(1e-3, 0.3)
                                            : draw.logarithmic(0.3, 4);
  // The singlet is the hardest, since its three terms cancel.
  const LegColours colours = opening > 0 && draw.chance(0.6) ? LegColours{4.0 / 3, 4.0 / 3, 0}
                                                             : LegColours{3, 4.0 / 3, 4.0 / 3};
  const auto points = draw_pattern_points(draw, opening, draw.logarithmic(2, opening > 1 ? 6 : 12));
  drawn.description += fmt::format(" K={:.6g} parent={:.3g}", opening, colours.parent);
  for (const PatternPoint& point : points) {
    drawn.probes.push_back(point.k);
  }
  const auto truths = [=] {
    const auto readings_at = [&](size_t level) {
      return pattern_readings(drawn.emission.medium, drawn.order, colours, pattern_levels()[level],
                              points, {});
    };
    const std::vector<Reading> coarse = readings_at(finest - 1);
    const std::vector<Reading> fine = readings_at(finest);
    std::vector<Truth> found;
    for (size_t i = 0; i < points.size(); ++i) {
      const double value = fine[i].value.real();
      found.push_back({value, std::max(std::abs(value), fine[i].least_size),
                       std::abs(value - coarse[i].value.real()) / 2});
    }
    if (opening == 0) { // R is half of that transform.
      const std::vector<Estimate> alone =
          spectrum(Spectrum::transverse, drawn.emission, drawn.order, drawn.probes, {1e-6});
      for (size_t i = 0; i < points.size(); ++i) {
        found[i] = {colours.parent * alone[i].value / 2, found[i].size,
                    colours.parent * alone[i].error / 2};
      }
    }
    return found;
  };
  return {drawn.description, drawn.probes,
          [=](double tolerance) {
            return antenna_pattern(drawn.emission.medium, drawn.order, colours, points, {tolerance})
                .values;
          },
          truths};
}

} // namespace

Family pattern_family() {
  const auto draw_one = [](Draw& draw) {
    Case drawn = draw_brick(draw);
    if (draw.chance(0.5)) {
      add_expansion(drawn, draw);
    }
    add_any_method(drawn, draw);
    return pattern_trial(drawn, draw, 5);
  };
  return {"pattern", 0.6, draw_one, {{1e-2, 0.5}, {1e-3, 1}, {1e-4, 2}}};
}

Family pattern_table_family() {
  const auto draw_one = [](Draw& draw) {
    Case drawn = draw_brick(draw);
    add_table(drawn, draw);
    add_any_method(drawn, draw);
    return pattern_trial(drawn, draw, 4);
  };
  return {"pattern_table", 0.2, draw_one, {{1e-2, 0.5}, {1e-3, 1}}};
}

} // namespace gluonscan
