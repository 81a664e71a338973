#include "cases.hpp"
#include "closed_forms.hpp"
#include "family.hpp"
#include "solver/position/final_state.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

constexpr Resolution finest{1e-12, 0.125, 7, 11, 0.55, {29, 0.13}, 200, {}};
/// A table is checked down to 1e-6, so these give its true values, and by their difference an
/// error.
constexpr std::array<Resolution, 2> on_rows{
    {{1e-7, 0.2, 4, 7, 0.7, {18, 0.1}, 26, {0.1, 0.5, true}},
     {1e-8, 0.16, 4, 8, 0.6, {21, 0.08}, 42, {0.07, 0.4, true}}}};
/// Two levels of the final state may share an error of this size, from the waves that they filter.
constexpr double error_of_the_final_state = 1e-5;

/// From a closed form, or else from a solve that is finer than any level.
std::vector<Truth> true_spectrum(const Case& drawn) {
  const Request request;
  const Curve fine =
      final_state_curve(drawn.kind, drawn.emission, drawn.order, finest, drawn.probes, request);
  std::vector<Truth> truths;
  for (const double k : drawn.probes) {
    const double size = local_size(fine, k);
    const auto exact = closed_form(drawn.kind, drawn.emission, drawn.order, k);
    truths.push_back(
        {exact.value_or(fine(k).value.real()), size, (exact ? 1e-11 : finest.accuracy) * size});
  }
  return truths;
}

/// From a fine solve in which every row ends a step, so that no row is smoothed over. The final
/// state must agree, which shares neither the projection nor the reading over time.
std::vector<Truth> true_table_spectrum(const Case& drawn) {
  const auto truths_by = [&](auto solver) {
    const Request request;
    const Curve coarse =
        solver(drawn.kind, drawn.emission, drawn.order, on_rows[0], drawn.probes, request);
    const Curve fine =
        solver(drawn.kind, drawn.emission, drawn.order, on_rows[1], drawn.probes, request);
    return truths_between(coarse, fine, drawn.probes, on_rows[1].accuracy);
  };
  std::vector<Truth> truths = truths_by(spectrum_curve);
  const std::vector<Truth> checks = truths_by(final_state_curve);
  for (size_t i = 0; i < truths.size(); ++i) {
    if (!(std::abs(truths[i].value - checks[i].value) <=
          10 * (truths[i].error_bound + checks[i].error_bound) +
              error_of_the_final_state * truths[i].size)) {
      fmt::print(stderr, "TRUTHS {} at {:g}: {:.9e} over time, but {:.9e} from the final state\n",
                 drawn.description, drawn.probes[i], truths[i].value, checks[i].value);
    }
  }
  return truths;
}

/// Its cases are those of `draw_spectrum` after `change`.
Family spectrum_family(std::string name, double share, void (*change)(Case&, Draw&),
                       std::vector<Promise> promises = {
                           {1e-2, 0}, {1e-4, 0}, {1e-6, 0}, {1e-8, 2}}) {
  const auto draw_one = [change](Draw& draw) {
    Case drawn = draw_spectrum(draw);
    change(drawn, draw);
    return Trial{drawn.description, drawn.probes,
                 [=](double tolerance) { return solve_spectrum(drawn, tolerance); },
                 [=] {
                   return drawn.emission.medium.profile.is_table() ? true_table_spectrum(drawn)
                                                                   : true_spectrum(drawn);
                 }};
  };
  return {std::move(name), share, draw_one, std::move(promises)};
}

} // namespace

Family full_family() {
  return spectrum_family("full", 1, [](Case&, Draw&) {});
}

Family glv_family() {
  return spectrum_family("glv", 0.25, [](Case& drawn, Draw&) { drawn.order = Order::first; });
}

/// In a thin medium it is a small part of a large complex value, and rounding stops it.
Family ho_family() {
  return spectrum_family("ho", 0.25,
                         [](Case& drawn, Draw&) { drawn.emission.medium.rate = harmonic_rate(); },
                         {{1e-2, 0}, {1e-4, 0}, {1e-6, 2}, {1e-8, 35}});
}

Family expanding_family() { return spectrum_family("expanding", 0.25, add_expansion); }

Family table_family() {
  const auto change = [](Case& drawn, Draw& draw) {
    add_table(drawn, draw);
    add_any_method(drawn, draw);
  };
  return spectrum_family("table", 1, change, {{1e-2, 0.5}, {1e-4, 1}, {1e-6, 3}});
}

Family splitting_family() {
  return spectrum_family("splitting", 0.05, [](Case& drawn, Draw& draw) {
    drawn.kind = Spectrum::integrated;
    drawn.probes = {infinity};
    add_splitting(drawn, draw);
  });
}

} // namespace gluonscan
