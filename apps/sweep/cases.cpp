#include "cases.hpp"

#include "choices/rates/htl.hpp"
#include "choices/rates/yukawa.hpp"
#include "physics/splitting.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gluonscan {
namespace {

void add_screening(Case& drawn, Draw& draw) {
  if (draw.chance(0.5)) {
    drawn.emission.medium.scaling = {1.0 / 3, 1.0 / 3};
    drawn.description += " thermal";
  }
}

} // namespace

Case draw_brick(Draw& draw, double opacity, double x) {
  const bool is_thermal = draw.chance(0.5);
  return {Spectrum::integrated,
          Order::all,
          {{is_thermal ? htl_rate() : yukawa_rate(), is_thermal ? 1.8 * opacity : opacity, x}},
          {},
          fmt::format("{}={:.6g} x={:.6g}", is_thermal ? "TL" : "n0L", opacity, x)};
}

Case draw_brick(Draw& draw) {
  const double opacity = draw.logarithmic(0.01, 50);
  return draw_brick(draw, opacity, draw.logarithmic(1e-3, 1e3));
}

void add_expansion(Case& drawn, Draw& draw) {
  const double t0 = draw.logarithmic(0.01, 1);
  const double power = draw.chance(0.3) ? 0 : draw.uniform(0.3, 3);
  drawn.emission.medium.profile =
      power > 0 ? Profile::power_law(t0, power) : Profile::exponential(t0);
  drawn.description += fmt::format(" t0={:.4g} power={:.4g}", t0, power);
  add_screening(drawn, draw);
}

void add_table(Case& drawn, Draw& draw) {
  const double start = draw.chance(0.7) ? draw.logarithmic(0.01, 0.4) : 0;
  const double end = draw.uniform(0.5, 1.2);
  const auto rows = static_cast<size_t>(draw.logarithmic(2, 150));
  const double power = draw.uniform(0, 2);
  const double noise = draw.chance(0.3) ? draw.logarithmic(1e-4, 0.5) : 0;
  const double lumps = draw.chance(0.4) ? draw.uniform(0, 1.5) : 0;
  const double lump_phase = draw.logarithmic(3, 40);
  const double flow = draw.chance(0.25) ? draw.uniform(-1, 1) : 0;
  const bool is_even = draw.chance(0.7);
  std::vector<double> times;
  std::vector<double> weights;
  std::vector<double> flows;
  for (size_t row = 0; row < rows; ++row) {
    const double shift = is_even || row == 0 ? 0 : draw.uniform(-0.49, 0.49);
    const double s = std::lerp(start, end, (to_real(row) + shift) / to_real(rows - 1));
    times.push_back(s);
    weights.push_back(std::pow((start + 0.1) / (s + 0.1), power) *
                      std::exp(lumps * (std::sin(lump_phase * s) - 1)) *
                      (1 + noise * draw.uniform(-1, 1)));
    flows.push_back(std::exp(flow * std::sin(3 * s)));
  }
  drawn.description +=
      fmt::format(" start={:.3g} end={:.3g} rows={} noise={:.2g} lumps={:.2g} flow={:.2g}", start,
                  end, rows, noise, lumps, flow);

  const auto any_row = [&] {
    return static_cast<long>(draw.uniform(1, to_real(times.size()) - 1));
  };
  // From a row on, the weights change by a factor. Returns the place of that row's second copy.
  const auto jump = [&](long row, double factor) {
    for (std::vector<double>* column : {&times, &weights, &flows}) {
      const double value = (*column)[static_cast<size_t>(row)];
      column->insert(column->begin() + row, value);
    }
    std::for_each(weights.begin() + row + 1, weights.end(), [&](double& w) { w *= factor; });
    return row + 1;
  };
  if (rows > 2 && draw.chance(0.25)) {
    const long row = any_row();
    jump(row, draw.logarithmic(0.1, 3));
    drawn.description += " jump";
  }
  if (rows > 4 && draw.chance(0.2)) {
    const std::array ends{any_row(), any_row()};
    const bool is_sharp = draw.chance(0.6);
    const long last = is_sharp ? jump(std::ranges::max(ends), 1) + 1 : std::ranges::max(ends) + 1;
    const long first = is_sharp ? jump(std::ranges::min(ends), 1) : std::ranges::min(ends);
    std::fill(weights.begin() + first, weights.begin() + last, 0);
    drawn.description += is_sharp ? " gap" : " soft-gap";
  }
  if (rows > 2 && draw.chance(0.15)) {
    (draw.chance(0.5) ? weights.front() : weights.back()) = 0;
    drawn.description += " zero";
  }
  drawn.emission.medium.profile = Profile::table(times, weights, flows);
  if (draw.chance(0.2)) {
    drawn.emission.medium.profile = drawn.emission.medium.profile.above(
        draw.logarithmic(0.02, 0.5) * std::ranges::max(weights));
    drawn.description += " cut";
  }
  add_screening(drawn, draw);
}

void add_any_profile(Case& drawn, Draw& draw) {
  if (draw.chance(0.6)) {
    (draw.chance(0.5) ? add_table : add_expansion)(drawn, draw);
  }
}

void add_any_method(Case& drawn, Draw& draw) {
  if (draw.chance(0.15)) {
    drawn.order = Order::first;
    drawn.description += " glv";
  } else if (draw.chance(0.15)) {
    drawn.emission.medium.rate = harmonic_rate();
    drawn.description += " ho";
  }
}

void add_splitting(Case& drawn, Draw& draw) {
  const Splitting splitting{static_cast<Channel>(draw.uniform(0, 3)), draw.uniform(0.001, 0.999),
                            3};
  drawn.emission.emitter.dipoles = splitting.dipoles();
  drawn.description += fmt::format(" z={:.4g}", splitting.z);
}

std::vector<Estimate> solve_spectrum(const Case& drawn, double tolerance) {
  std::vector<Estimate> found;
  const size_t together = drawn.kind == Spectrum::transverse ? drawn.probes.size() : 1;
  for (size_t first = 0; first < drawn.probes.size(); first += together) {
    const auto some = spectrum(drawn.kind, drawn.emission, drawn.order,
                               std::span(drawn.probes).subspan(first, together), {tolerance});
    found.insert(found.end(), some.begin(), some.end());
  }
  return found;
}

Case draw_spectrum(Draw& draw) {
  Case drawn = draw_brick(draw);
  const double x = drawn.emission.medium.x;
  const bool is_transverse = draw.chance(0.6);
  drawn.kind = is_transverse ? Spectrum::transverse : Spectrum::integrated;
  drawn.description = (is_transverse ? "kt " : "energy ") + drawn.description;
  for (int i = 0; i < probes_a_case; ++i) {
    if (is_transverse) {
      const double kappa = draw.chance(0.05)  ? 0
                           : draw.chance(0.5) ? draw.uniform(0, 30)
                                              : draw.logarithmic(0.05, 30);
      drawn.probes.push_back(kappa / std::sqrt(x));
    } else {
      drawn.probes.push_back(i == 0 ? infinity : std::sqrt(draw.logarithmic(1, 1e6) * x / 2));
    }
  }
  return drawn;
}

} // namespace gluonscan
