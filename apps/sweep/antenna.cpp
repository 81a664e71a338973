#include "solver/antenna/antenna.hpp"
#include "cases.hpp"
#include "family.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// The probes are u^2. The true values come from the two finest levels, or for a table from two
/// that are cheaper. At u = 0 they come from the forward solver, which shares no equation with
/// these.
Trial antenna_trial(Case drawn, Draw& draw, size_t more_openings = 0) {
  // The singlet is the hardest, since nothing is added to its R - J.
  const AntennaColours colours = draw.chance(0.6)   ? AntennaColours{8.0 / 3, 0}
                                 : draw.chance(0.5) ? AntennaColours{8.0 / 3, 3}
                                                    : AntennaColours{6, 3};
  drawn.description += fmt::format(" legs={:.3g} parent={:.3g}", colours.legs, colours.parent);
  drawn.probes = {colours.parent > 0 ? 0 : draw.logarithmic(1e-5, 1), draw.logarithmic(1e-3, 1e6),
                  draw.logarithmic(1, 1e3), draw.logarithmic(10, 1e4)};
  for (size_t i = 0; i < more_openings; ++i) {
    drawn.probes.push_back(draw.logarithmic(1, 1e4));
  }
  const auto truths = [=] {
    const Request request;
    const size_t level = drawn.emission.medium.profile.is_table() ? 6 : 7;
    const auto curve_at = [&](size_t at) {
      return antenna_curve(drawn.emission.medium, drawn.order, colours, resolutions()[at],
                           drawn.probes, request);
    };
    const Curve coarse = curve_at(level - 1);
    const Curve fine = curve_at(level);
    std::vector<Truth> found;
    for (const double opening : drawn.probes) {
      const double value = fine(opening).value.real();
      found.push_back({value, std::max(std::abs(value), fine(opening).least_size),
                       std::abs(value - coarse(opening).value.real()) / 2});
    }
    if (drawn.probes[0] == 0) {
      const Estimate alone = spectrum(Spectrum::integrated, drawn.emission, drawn.order,
                                      std::array{infinity}, {1e-7})[0];
      found[0] = {colours.parent * alone.value, found[0].size, colours.parent * alone.error};
    }
    return found;
  };
  return {drawn.description, drawn.probes,
          [=](double tolerance) {
            return antenna_spectrum(drawn.emission.medium, drawn.order, colours, drawn.probes,
                                    {tolerance});
          },
          truths};
}

} // namespace

Family antenna_family() {
  const auto draw_one = [](Draw& draw) {
    Case drawn = draw_brick(draw);
    if (draw.chance(0.5)) {
      add_expansion(drawn, draw);
    }
    add_any_method(drawn, draw);
    return antenna_trial(drawn, draw);
  };
  return {"antenna", 0.08, draw_one, {{1e-2, 0.5}, {1e-4, 1}, {1e-6, 5}}};
}

/// In a thin medium the value is a small part of a complex one, and two coarse levels are most
/// likely to agree by accident.
Family antenna_ho_family() {
  const auto draw_one = [](Draw& draw) {
    const double strength = draw.logarithmic(0.01, 30);
    Case drawn{Spectrum::integrated,
               Order::all,
               {{harmonic_rate(), strength, 1}},
               {},
               fmt::format("ho strength={:.6g}", strength)};
    if (draw.chance(0.7)) {
      add_expansion(drawn, draw);
    }
    return antenna_trial(drawn, draw, 36); // Accidents are rare, and angles cost little.
  };
  return {"antenna_ho", 1, draw_one, {{3e-2, 0.5}, {1e-2, 0.5}, {1e-3, 1}}};
}

Family antenna_table_family() {
  const auto draw_one = [](Draw& draw) {
    Case drawn = draw_brick(draw);
    add_table(drawn, draw);
    add_any_method(drawn, draw);
    return antenna_trial(drawn, draw);
  };
  return {"antenna_table", 0.04, draw_one, {{1e-2, 0.5}, {1e-4, 1}}};
}

} // namespace gluonscan
