#include "cases.hpp"

#include "physics/splitting.hpp"
#include "rates/htl.hpp"
#include "rates/yukawa.hpp"

#include <fmt/core.h>

namespace gluonscan {
namespace {

/// The same numbers with every standard library.
class Draw {
public:
  explicit Draw(std::mt19937_64& engine) : engine_(engine) {}

  double uniform(double low, double high) {
    return std::lerp(low, high, to_real(engine_() >> 11) * 0x1p-53);
  }
  double logarithmic(double low, double high) { return low * std::pow(high / low, uniform(0, 1)); }
  bool chance(double probability) { return uniform(0, 1) < probability; }

private:
  std::mt19937_64& engine_;
};

void add_expansion(Case& drawn, Draw& draw) {
  const double t0 = draw.logarithmic(0.01, 1);
  const double power = draw.chance(0.3) ? 0 : draw.uniform(0.3, 3);
  drawn.medium.profile = power > 0 ? Profile::power_law(t0, power) : Profile::exponential(t0);
  drawn.description += fmt::format(" t0={:.4g} power={:.4g}", t0, power);
}

/// A medium that starts late or at once, cools, and ends before or after the path.
void add_table(Case& drawn, Draw& draw) {
  const double start = draw.chance(0.5) ? draw.uniform(0.02, 0.2) : 0;
  const double end = draw.uniform(0.5, 1.2);
  const auto rows = static_cast<int>(draw.logarithmic(2, 100));
  std::vector<double> times;
  std::vector<double> weights;
  for (int row = 0; row < rows; ++row) {
    times.push_back(std::lerp(start, end, to_real(row) / (rows - 1)));
    weights.push_back((start + 0.1) / (times.back() + 0.1));
  }
  drawn.medium.profile = Profile::table(times, weights);
  drawn.description += fmt::format(" start={:.4g} end={:.4g} rows={}", start, end, rows);
}

void add_probes(Case& drawn, Draw& draw) {
  const double x = drawn.medium.x;
  for (int i = 0; i < 4; ++i) {
    if (drawn.kind == Spectrum::transverse) {
      const double kappa = draw.chance(0.05)  ? 0
                           : draw.chance(0.5) ? draw.uniform(0, 30)
                                              : draw.logarithmic(0.05, 30);
      drawn.kappas.push_back(kappa);
      drawn.momenta.push_back(kappa / std::sqrt(x));
    } else {
      drawn.kappas.push_back(0);
      drawn.momenta.push_back(i == 0 ? infinity : std::sqrt(draw.logarithmic(1, 1e6) * x / 2));
    }
  }
}

} // namespace

Case draw_case(Family family, std::mt19937_64& engine) {
  Draw draw(engine);
  const bool thermal_rate = draw.chance(0.5);
  const double opacity = draw.logarithmic(0.01, 50);
  const double x = draw.logarithmic(1e-3, 1e3);
  const bool transverse = draw.chance(0.6) && family != Family::splitting;
  Case drawn{transverse ? Spectrum::transverse : Spectrum::integrated,
             family == Family::glv ? Order::first : Order::all,
             {thermal_rate ? htl_rate() : yukawa_rate(), thermal_rate ? 1.8 * opacity : opacity, x},
             {},
             {},
             fmt::format("{} {}={:.6g} x={:.6g}", transverse ? "kt" : "energy",
                         thermal_rate ? "TL" : "n0L", opacity, x)};
  add_probes(drawn, draw);
  if (family == Family::ho) {
    drawn.medium.rate = harmonic_rate();
  } else if (family == Family::splitting) {
    const Splitting splitting{static_cast<Channel>(draw.uniform(0, 3)), draw.uniform(0.001, 0.999),
                              3};
    drawn.medium.dipoles = splitting.dipoles();
    drawn.momenta = {infinity};
    drawn.description += fmt::format(" z={:.4g}", splitting.z);
  } else if (family == Family::expanding || family == Family::table) {
    (family == Family::table ? add_table : add_expansion)(drawn, draw);
    if (draw.chance(0.5)) {
      drawn.medium.strength_power = drawn.medium.screening_power = 1.0 / 3;
      drawn.description += " thermal";
    }
  }
  return drawn;
}

} // namespace gluonscan
