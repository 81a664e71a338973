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
  /// loses per time, all on the same nodes of `weights`. A use may leave out the one that it
  /// doesn't need.
  EmissionPanel(const ChirpWeights& weights, Kernel kernel, double from, double to,
                std::vector<Complex> rates, std::vector<Strip> envelopes);

  virtual ~EmissionPanel() = default;

  virtual Complex total() const { return over_time(rates_); }
  virtual Complex transform(double k);
  /// The largest amplitude of the oscillation in time.
  virtual double oscillation(double k) const;

protected:
  /// What a table of a band must be multiplied by.
  enum class Scaling { none, time, y_if_near };
  using Tables = std::function<const std::vector<double>&(size_t band)>;

  /// By point of the band: the real and the imaginary parts at each time, and then the wave's.
  const std::vector<double>& values(size_t number);
  /// The time integral of a function with one value at each of the panel's times.
  Complex over_time(std::span<const Complex> rates) const;
  /// The same along y = k^2 s, for a function that is laid out as `values` is.
  Complex integrate_tables(double k, const Tables& tables, Scaling scaling) const;

private:
  Complex integrate(const std::vector<double>& table, Scaling scaling,
                    const ChirpWeights::Band& band, double k2, double from, double to) const;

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
