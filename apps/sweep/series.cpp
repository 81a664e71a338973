#include "cases.hpp"
#include "family.hpp"
#include "solver/series/improved.hpp"
#include "solver/series/no_expansion.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// The true values come from the second of two levels, and their difference gives the error.
Trial series_trial(const Case& drawn, const Series& series, std::array<Resolution, 2> levels) {
  const auto truths = [=] {
    const Request request;
    const Curve coarse = series_curve(drawn.kind, series, levels[0], drawn.probes, request);
    const Curve fine = series_curve(drawn.kind, series, levels[1], drawn.probes, request);
    return truths_between(coarse, fine, drawn.probes, 0);
  };
  return {drawn.description, drawn.probes,
          [=](double tolerance) {
            return series_spectrum(drawn.kind, series, drawn.probes, {tolerance});
          },
          truths};
}

std::array<Resolution, 2> beyond_the_levels() {
  return {resolutions().back(), {1e-12, 0.11, 7, 11, 0.55, {29, 0.12}, 200, {}}};
}

Series draw_orders(Case& drawn, Draw& draw) {
  const auto last_order = static_cast<size_t>(draw.uniform(2, 11));
  drawn.description += fmt::format(" order={}", last_order);
  return {drawn.emission, last_order};
}

} // namespace

Family orders_family() {
  const auto draw_one = [](Draw& draw) {
    Case drawn = draw_spectrum(draw);
    if (draw.chance(0.3)) {
      add_expansion(drawn, draw);
    }
    const Series series = draw_orders(drawn, draw);
    return series_trial(drawn, series, beyond_the_levels());
  };
  return {"orders", 0.04, draw_one, {{1e-2, 0.5}, {1e-4, 1}, {1e-6, 5}}};
}

Family orders_table_family() {
  const auto draw_one = [](Draw& draw) {
    Case drawn = draw_spectrum(draw);
    add_table(drawn, draw);
    const Series series = draw_orders(drawn, draw);
    return series_trial(drawn, series, {resolutions()[4], resolutions()[5]});
  };
  return {"orders_table", 0.01, draw_one, {{1e-2, 25}, {1e-4, 25}}};
}

Family ioe_family() {
  const auto draw_one = [](Draw& draw) {
    while (true) {
      Case drawn = draw_spectrum(draw);
      if (drawn.kind == Spectrum::integrated && draw.chance(0.3)) {
        add_splitting(drawn, draw);
        drawn.probes = {infinity};
      }
      try {
        return series_trial(drawn, improved_expansion(drawn.emission, drawn.probes),
                            beyond_the_levels());
      } catch (const NoExpansion&) { // Another case is drawn.
      }
    }
  };
  return {"ioe", 0.08, draw_one, {{1e-2, 0.5}, {1e-4, 1}, {1e-6, 5}}};
}

} // namespace gluonscan
