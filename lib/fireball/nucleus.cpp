#include "fireball/nucleus.hpp"

#include "numerics/basics.hpp"

#include <algorithm>

namespace gluonscan {

double Nucleus::density(double r) const {
  return std::max(1 + w * square(r / radius), 0.0) / (1 + std::exp((r - radius) / skin));
}

double Nucleus::rms_radius() const {
  // The trapezoid rule converges exponentially here, and the density is below 1e-13 at its end.
  const double step = skin / 4;
  double volume = 0;
  double moment = 0;
  for (size_t i = 1; i <= count_up((radius + 30 * skin) / step); ++i) {
    const double r = to_real(i) * step;
    volume += r * r * density(r);
    moment += square(r * r) * density(r);
  }
  return std::sqrt(moment / volume);
}

/// The usual spherical shapes: xenon's deformation is left out.
const std::map<std::string, Nucleus> nuclei{{"Pb", {208, 6.62, 0.546}},
                                            {"Au", {197, 6.38, 0.535}},
                                            {"Xe", {129, 5.42, 0.57}},
                                            {"O", {16, 2.608, 0.513, -0.051}}};

/// Linear in ln^2 s, through 42 mb at 200 GeV and 67.6 mb at 5020 GeV. That is within 0.2 mb of the
/// 61.8 and 70.9 mb at 2760 and 7000 GeV that Loizides, Kamin and d'Enterria fit to the
/// measurements (arXiv:1710.07098).
double nucleon_cross_section(double sqrt_s) {
  const auto log2 = [](double energy) { return square(std::log(energy)); };
  const double share = (log2(sqrt_s) - log2(200)) / (log2(5020) - log2(200));
  return sqrt_s == 200 ? 42 : sqrt_s == 5020 ? 67.6 : std::lerp(42, 67.6, share);
}

/// It is 4.52, 10.0 and 12.04 at 200, 2760 and 5020 GeV, where it gives the measured multiplicity
/// of central Au+Au and Pb+Pb, and a power of sqrt_s between and beyond.
double multiplicity_normalisation(double sqrt_s) {
  constexpr double middle_energy = 2760;
  constexpr double middle = 10;
  const auto [energy, value] =
      sqrt_s < middle_energy ? std::pair(200, 4.52) : std::pair(5020, 12.04);
  return middle * std::pow(value / middle,
                           std::log(sqrt_s / middle_energy) / std::log(energy / middle_energy));
}

} // namespace gluonscan
