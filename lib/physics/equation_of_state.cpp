#include "physics/equation_of_state.hpp"

#include "numerics/basics.hpp"

namespace gluonscan {
namespace {

constexpr double coldest_of_lattice_fit = 0.1;

/// p/T^4 = (1 + tanh c (t - t0))/2 times a ratio of polynomials in 1/t, with t = T/0.154 GeV.
Thermodynamics hotqcd_fit(double T) {
  constexpr double steepness = 3.8706;
  const double t = T / 0.154;
  const double z = 1 / t;
  const double z2 = z * z;
  const double z4 = z2 * z2;
  const double step = std::tanh(steepness * (t - 0.9761));
  const double numerator = 95 * pi * pi / 180 - 8.7704 * z + 3.9200 * z2 + 0.3419 * z4;
  const double denominator = 1 - 1.2600 * z + 0.8425 * z2 - 0.0475 * z4;
  const double pressure = square(T * T) * (1 + step) / 2 * numerator / denominator;
  // d ln p/d ln T, factor by factor
  const double power = 4 + steepness * t * (1 - step) +
                       (8.7704 * z - 2 * 3.9200 * z2 - 4 * 0.3419 * z4) / numerator -
                       (1.2600 * z - 2 * 0.8425 * z2 + 4 * 0.0475 * z4) / denominator;
  return {pressure, power * pressure / T, (power - 1) * pressure};
}

} // namespace

Thermodynamics lattice_qcd(double temperature) {
  if (temperature >= coldest_of_lattice_fit) {
    return hotqcd_fit(temperature);
  }
  static const Thermodynamics edge = hotqcd_fit(coldest_of_lattice_fit);
  const double ratio = temperature / coldest_of_lattice_fit;
  const double of_entropy = std::pow(ratio, edge.energy / edge.pressure);
  return {edge.pressure * of_entropy * ratio, edge.entropy * of_entropy,
          edge.energy * of_entropy * ratio};
}

/// By the secant method in the logarithms of both, which lie nearly on a straight line.
double temperature_at(double Thermodynamics::*quantity, double value, EquationOfState matter) {
  if (!(value > 0)) {
    return 0;
  }
  const auto miss = [&](double log_T) {
    return std::log(matter(std::exp(log_T)).*quantity / value);
  };
  double before = std::log(0.15);
  double missed_before = miss(before);
  double log_T = before - missed_before / 5;
  for (int round = 0; round < 50 && std::abs(log_T - before) > 1e-11; ++round) {
    const double missed = miss(log_T);
    const double step = -missed * (log_T - before) / (missed - missed_before);
    before = log_T;
    missed_before = missed;
    log_T += step;
  }
  return std::exp(log_T);
}

} // namespace gluonscan
