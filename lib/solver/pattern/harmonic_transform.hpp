#pragma once

#include "solver/pattern/harmonic_evolution.hpp"

#include <map>

namespace gluonscan {

/// The scattered part of J12 at any momentum, from the harmonics: equation (P6).
class HarmonicTransform {
public:
  HarmonicTransform(SummedHarmonics harmonics, std::vector<double> r)
      : harmonics_(std::move(harmonics)), r_(std::move(r)) {}

  /// The momentum must not be 0. The real part is the result.
  Complex operator()(double k, double azimuth);

private:
  /// The coefficients of cos(m azimuth), from m = 0 on.
  std::vector<Complex> cosine_series(double k) const;

  SummedHarmonics harmonics_;
  std::vector<double> r_;
  std::map<double, std::vector<Complex>> series_; ///< by k, which the azimuths of a map share
};

} // namespace gluonscan
