#include "answers.hpp"

#include "closed_forms.hpp"
#include "solver/losses/quenching.hpp"
#include "solver/splitting_rate.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace gluonscan {
namespace {

constexpr Resolution finest{1e-12, 0.125, 7, 11, 0.55, {29, 0.13}, 200, 0.035};
/// A table is checked down to 1e-6, against this level of 1e-8.
constexpr size_t table_level = 5;
/// 2 alpha_s C_F/pi at alpha_s = 0.3.
constexpr double quark_coupling = 0.8 / pi;

double local_size(const Curve& curve, double k) {
  return std::max({std::abs(curve(k).value.real()), std::abs(curve(k / neighbourhood).value.real()),
                   std::abs(curve(k * neighbourhood).value.real())});
}

using Solver = std::vector<Estimate>(const Case&, double);

std::vector<Truth> by_tighter(Solver& solve, Case drawn, double tolerance) {
  const size_t count = drawn.probes.size();
  for (size_t i = 0; i < count; ++i) {
    const double probe = drawn.probes[i];
    drawn.probes.insert(drawn.probes.end(), {probe / neighbourhood, probe * neighbourhood});
  }
  const std::vector<Estimate> found = solve(drawn, tolerance);
  std::vector<Truth> truths;
  for (size_t i = 0; i < count; ++i) {
    truths.push_back({found[i].value,
                      std::max({std::abs(found[i].value), std::abs(found[count + 2 * i].value),
                                std::abs(found[count + 2 * i + 1].value)}),
                      found[i].error});
  }
  return truths;
}

} // namespace

/// A scan gives a `kt` curve all its momenta at once, but an `energy` point often has one bound.
std::vector<Estimate> solve_spectrum(const Case& drawn, double tolerance) {
  std::vector<Estimate> found;
  const size_t together = drawn.kind == Spectrum::transverse ? drawn.probes.size() : 1;
  for (size_t first = 0; first < drawn.probes.size(); first += together) {
    const auto some = spectrum(drawn.kind, drawn.medium, drawn.order,
                               std::span(drawn.probes).subspan(first, together), {tolerance});
    found.insert(found.end(), some.begin(), some.end());
  }
  return found;
}

std::vector<Truth> true_spectrum(const Case& drawn) {
  const Request request;
  const Curve fine =
      final_state_curve(drawn.kind, drawn.medium, drawn.order, finest, drawn.probes, request);
  std::vector<Truth> truths;
  for (const double k : drawn.probes) {
    const double size = local_size(fine, k);
    const auto exact = closed_form(drawn.kind, drawn.medium, drawn.order, k);
    truths.push_back(
        {exact.value_or(fine(k).value.real()), size, (exact ? 1e-11 : finest.accuracy) * size});
  }
  return truths;
}

std::vector<Truth> true_table_spectrum(const Case& drawn) {
  const Request request;
  const auto solve = [&](auto solver, size_t level) {
    Resolution resolution = resolutions()[level];
    resolution.steps_end_on_rows = true;
    resolution.half_width = 4;
    resolution.spacing = resolution.path_spacing = level == table_level ? 0.075 : 0.1;
    resolution.rules.log_spacing = resolution.spacing;
    return solver(drawn.kind, drawn.medium, drawn.order, resolution, drawn.probes, request);
  };
  const std::array by_state{solve(final_state_curve, table_level - 1),
                            solve(final_state_curve, table_level)};
  const std::array by_time{solve(spectrum_curve, table_level - 1),
                           solve(spectrum_curve, table_level)};
  std::vector<Truth> truths;
  for (const double k : drawn.probes) {
    const auto truth = [&](const std::array<Curve, 2>& curves) {
      const double size = local_size(curves[1], k);
      const Reading fine = curves[1](k);
      return Truth{fine.value.real(), size,
                   std::abs((fine.value - curves[0](k).value).real()) / 2 + fine.omitted +
                       resolutions()[table_level].accuracy * size};
    };
    const Truth state = truth(by_state);
    Truth time = truth(by_time);
    const double distance = std::abs(state.value - time.value);
    if (distance > 10 * (state.doubt + time.doubt) + 1e-7 * state.size) {
      fmt::print(
          stderr,
          "TRUTHS {} k={:g}: {:.9e} +- {:.1e} by the final state, {:.9e} +- {:.1e} over time\n",
          drawn.description, k, state.value, state.doubt, time.value, time.doubt);
    }
    truths.push_back(
        state.doubt <= 3 * time.doubt || distance > 10 * (state.doubt + time.doubt) ? state : time);
  }
  return truths;
}

std::vector<Estimate> solve_rate(const Case& drawn, double tolerance) {
  std::vector<double> times = drawn.probes;
  std::ranges::replace_if(
      times, [](double s) { return s > 1; }, 1);
  return splitting_rate(drawn.medium, drawn.order, times, {tolerance});
}

std::vector<Truth> true_rate(const Case& drawn) { return by_tighter(solve_rate, drawn, 1e-8); }

std::vector<Estimate> solve_weights(const Case& drawn, double tolerance) {
  const auto emission = [&](double omega, double asked) {
    Medium medium = drawn.medium;
    medium.x *= omega;
    const std::array bound{std::sqrt(drawn.bound2 * omega)};
    const Estimate found = spectrum(Spectrum::integrated, medium, drawn.order, bound, {asked})[0];
    return Estimate{quark_coupling * found.value, quark_coupling * found.error, found.converged};
  };
  const double typical = drawn.medium.rate->is_harmonic() ? drawn.medium.strength : 1;
  return quenching_weights({emission, typical, 1 / drawn.bound2}, drawn.probes, {tolerance}).values;
}

std::vector<Truth> true_weights(const Case& drawn) {
  return by_tighter(solve_weights, drawn, 3e-6);
}

} // namespace gluonscan
