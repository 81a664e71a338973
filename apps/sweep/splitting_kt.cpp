#include "cases.hpp"
#include "family.hpp"
#include "physics/splitting.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// Both are finer than the levels that 1e-6 takes, and in a table every row ends a step.
constexpr std::array<Resolution, 2> for_true_angles{
    {{1e-8, 0.18, 5, 8, 0.7, {21, 0.18}, 42, {0.08, 0.45, true}},
     {1e-9, 0.14, 6, 9, 0.6, {24, 0.14}, 68, {0.06, 0.38, true}}}};

std::vector<Truth> true_angles(const Case& drawn) {
  const Request request;
  const auto curve = [&](const Resolution& resolution) {
    return spectrum_curve(drawn.kind, drawn.emission, drawn.order, resolution, drawn.probes,
                          request);
  };
  return truths_between(curve(for_true_angles[0]), curve(for_true_angles[1]), drawn.probes,
                        for_true_angles[1].accuracy);
}

Trial draw_angles(Draw& draw) {
  Case drawn = draw_spectrum(draw);
  add_any_profile(drawn, draw);
  add_any_method(drawn, draw);
  const auto channel = static_cast<int>(draw.uniform(0, 3));
  const double lesser = draw.chance(0.5) ? draw.uniform(0.1, 0.5) : draw.logarithmic(1e-3, 0.5);
  const Splitting splitting{Channel(channel), draw.chance(0.5) ? lesser : 1 - lesser, 3};
  drawn.emission.emitter = {.dipoles = splitting.dipoles(), .daughters = splitting.daughters()};
  return {fmt::format("{} channel {} z {:.4g}", drawn.description, channel, splitting.z),
          drawn.probes, [=](double tolerance) { return solve_spectrum(drawn, tolerance); },
          [=] { return true_angles(drawn); }};
}

} // namespace

/// Spectra in k and up to a bound, for every channel, rate, kind of profile and method.
Family splitting_kt_family() {
  return {"splitting_kt", 0.25, draw_angles, {{1e-2, 0.5}, {1e-4, 2}, {1e-6, 8}}};
}

} // namespace gluonscan
