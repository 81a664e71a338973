#pragma once

#include "numerics/chirp_weights.hpp"

#include <map>

namespace gluonscan {

/// What an interval of time adds to a spectrum. At each time, the source of B times the broadening
/// that is still to come is exp(i xi/4s) times a smooth envelope, whatever the medium did before.
/// So it is transformed there, and then integrated over time with the oscillation exp(-i k^2 s)
/// that this gives.
class EmissionPanel {
public:
  using Kernel = ChirpWeights::Kernel;

  /// At the Gauss nodes in ln(s), `rates` holds dB(0)/ds, and `envelopes` holds what dB/dln(xi)
  /// loses per time, on the nodes of `weights`. A use may leave out the one that it doesn't need.
  EmissionPanel(const ChirpWeights& weights, Kernel kernel, double from, double to,
                std::vector<Complex> rates, std::vector<Strip> envelopes);

  Complex total() const;
  Complex transform(double k);
  /// The largest amplitude of the oscillation in time.
  double oscillation(double k) const;

private:
  /// By point of the band: the real and the imaginary parts at each time, and then the wave's.
  const std::vector<double>& values(size_t number, const ChirpWeights::Band& band);
  Complex integrate(size_t number, const ChirpWeights::Band& band, double k2, double from,
                    double to);

  const ChirpWeights* weights_;
  Kernel kernel_;
  double from_;
  double to_;
  double length_; ///< in ln(s)
  std::vector<Complex> rates_;
  std::vector<Strip> envelopes_;
  std::vector<double> times_;
  std::map<size_t, std::vector<double>> values_; ///< by band
};

} // namespace gluonscan
