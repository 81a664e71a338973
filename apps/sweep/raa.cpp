#include "family.hpp"
#include "scan/plan.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// The true values have this share of the tightest tolerance, and take about ten times its work.
constexpr double finer_run = 0.2;

/// A few hot spots that widen and cool, and flow outwards.
FieldGrid lumpy_history(Draw& draw) {
  struct Spot {
    double x, y, width, height;
  };
  std::vector<Spot> spots(static_cast<size_t>(draw.logarithmic(1, 20)));
  const double spread = draw.uniform(1, 4);
  for (Spot& spot : spots) {
    spot = {draw.uniform(-spread, spread) * 0.7, draw.uniform(-spread, spread),
            draw.uniform(0.5, 2), draw.uniform(0.3, 1)};
  }
  const double first_time = draw.uniform(0.2, 1);
  const double spacing = draw.uniform(0.2, 0.6);
  std::vector<double> times;
  std::vector<double> places;
  for (int node = 0; node * spacing < 12; ++node) {
    times.push_back(first_time + node * spacing);
    places.insert(places.end(), {(node + 0.5) * spacing, -(node + 0.5) * spacing});
  }
  std::ranges::sort(places);
  FieldGrid::Draft draft(times, places, places, true);
  size_t index = 0;
  for (const double t : times) {
    for (const double x : places) {
      for (const double y : places) {
        double entropy = 0;
        for (const Spot& spot : spots) {
          const double area = square(spot.width) + square(0.3 * (t - first_time));
          entropy += spot.height * square(spot.width) / area *
                     std::exp(-(square(x - spot.x) + square(y - spot.y)) / (2 * area));
        }
        draft.set(index++, static_cast<float>(0.4 * std::cbrt(entropy * first_time / t)),
                  static_cast<float>(0.04 * t * x), static_cast<float>(0.03 * t * y));
      }
    }
  }
  return draft.grid();
}

Trial draw_collision(Draw& draw, const Names& final_states, double tightest) {
  const auto one_of = [&](const Names& choices) {
    return choices[static_cast<size_t>(draw.uniform(0, to_real(choices.size())))];
  };
  std::string keys = "observable = raa; method = " + one_of({"full", "full", "full", "glv", "ho"});
  keys += "; rate = " + one_of({"htl", "htl", "yukawa"});
  keys += "; early = " + one_of({"none", "constant", "delayed"});
  keys += one_of({"", "", "", "; Rbar = inf", "; theta_max = 0.5", "; theta_max = 2"});
  keys += "; " + one_of(final_states);
  keys += fmt::format("; pT = {:.3g}", draw.logarithmic(8, 15));
  keys += fmt::format(", {:.3g}", draw.logarithmic(20, 50));
  keys += fmt::format("; alpha_s = {:.3g}", draw.uniform(0.2, 0.35));
  keys += fmt::format("; T = {:.3g}", draw.uniform(0.25, 0.55));
  keys += fmt::format("; T_end = {:.3g}", draw.uniform(0.12, 0.18));
  keys += one_of({"", "; coupling = running"});
  keys += one_of({"", "; elastic = on"});
  FieldGrid history;
  if (draw.chance(0.6)) {
    keys += "; profile = field; field_file = lumpy; flow = " + one_of({"off", "on"});
    keys += keys.find("nuclear") != std::string::npos ? "; nucleus = Pb" : "";
    history = lumpy_history(draw);
  } else {
    keys += "; profile = glauber; nucleus = " + one_of({"Pb", "Au", "Xe", "O"});
    keys += fmt::format("; centrality = {:.3g}", draw.uniform(0, 70));
    keys += fmt::format("; t0 = {:.3g}", draw.uniform(0.2, 1));
  }

  // The four probes are R_AA and v2 at the lower pT, and then at the higher.
  const auto solve = [=](double tolerance, int seed) {
    std::string text = fmt::format("{}; tolerance = {}; seed = {}", keys, tolerance, seed);
    std::ranges::replace(text, ';', '\n');
    const Plan plan(parse_scan(text, "sweep", {}), [&](auto&, auto&) {
      return FieldFile{history, {}, "made up"};
    });
    TaskResult result = plan.blank(0);
    plan.compute(0, result);
    std::vector<Estimate> found;
    for (const Entry& entry : result.entries) {
      for (const size_t output : {0, 1}) {
        found.push_back({entry.value(output), entry.error(output), entry.status == Status::done});
      }
    }
    return found;
  };
  // The finer run has other random paths, and its own error is not excused.
  const auto seed = static_cast<int>(draw.uniform(1, 1e9));
  const auto truths = [=] {
    std::vector<Truth> values;
    for (const Estimate& found : solve(finer_run * tightest, seed + 1)) {
      values.push_back({found.value, values.size() % 2 == 0 ? std::abs(found.value) : 1, 0});
    }
    return values;
  };
  return {keys, {0, 1, 2, 3}, [=](double tolerance) { return solve(tolerance, seed); }, truths};
}

Family collisions(std::string name, double share, const Names& final_states,
                  double tightest = 1e-3) {
  return {.name = std::move(name),
          .share = share,
          .draw = [=](Draw& draw) { return draw_collision(draw, final_states, tightest); },
          .promises = {{.tolerance = 1e-2, .flagged = 1, .is_statistical = true},
                       {.tolerance = tightest, .flagged = 1, .is_statistical = true}},
          .runs_alone = true};
}

} // namespace

/// At 2000 points it draws 100 media, which take a quarter of an hour.
Family raa_family() {
  return collisions("raa", 0.2,
                    {"spectrum_power = 5; parton = quark", "spectrum_power = 7; parton = gluon",
                     "sqrt_s = 5020; hadron = charged", "sqrt_s = 200; hadron = pi0",
                     "sqrt_s = 2760; hadron = charged; nuclear = on"});
}

/// At 2000 points it draws 10 media. True values for a tolerance of 1e-3 would take minutes each.
Family raa_finite_family() {
  return collisions("raa_finite", 0.02,
                    {"emission = finite; spectrum_power = 5; parton = quark",
                     "emission = finite; spectrum_power = 7; parton = gluon",
                     "emission = finite; sqrt_s = 200; hadron = pi0",
                     "emission = finite; sqrt_s = 5020; hadron = charged; nuclear = on"},
                    4e-3);
}

/// At 2000 points it draws 10 media, which take six minutes.
Family raa_masses_family() {
  return collisions("raa_masses", 0.02,
                    {"spectrum_power = 5; mQ = 4.8", "sqrt_s = 5020; hadron = D0",
                     "sqrt_s = 5020; hadron = B", "sqrt_s = 5020; hadron = charged; mg = 0.4"});
}

} // namespace gluonscan
