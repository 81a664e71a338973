#pragma once

#include "solver/resolution.hpp"

/// Spectra as a series around a harmonic rate, which may be zero. The equations (E1) to (E9) are
/// those of docs/approximations.md.
namespace gluonscan {

/// The collision term is split as  base xi + lambda (v - base xi), equation (E2). The orders in
/// lambda are summed from 0 to `last_order`. Without a base this is the series in opacity.
struct Series {
  Emission emission; ///< gives v. It has no mass, and is static if there is a base.
  size_t last_order = 1;
  double emission_base = 0;   ///< for the v that stands with h
  double broadening_base = 0; ///< for the other two v in the equation of B
  /// Gives the grid and the steps their scales, where `emission` can't.
  std::optional<Emission> scales{};

  bool has_base() const { return emission_base > 0; }
};

/// As `spectrum`. It takes Radau steps only, and throws OutOfReach for a medium with a mass.
std::vector<Estimate> series_spectrum(Spectrum kind, const Series& series,
                                      std::span<const double> momenta, const Request& request);

/// The same at one resolution.
Curve series_curve(Spectrum kind, const Series& series, Resolution resolution,
                   std::span<const double> momenta, const Request& request);

} // namespace gluonscan
