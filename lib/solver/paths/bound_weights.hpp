#pragma once

#include "numerics/chirp_weights.hpp"
#include "numerics/polynomial.hpp"

#include <memory>

namespace gluonscan {

/// Turns the disc transform d(y) of a function into  F(y) = the integral of d(y') dy'/(y' + ratio
/// y) from 0 to y. With y = K^2 s and ratio = m^2/K^2, that is the integral over k^2 in equation
/// (M14) of docs/masses.md. Both are tables at the points of the bands of a ChirpWeights.
class BoundWeights {
public:
  /// A band's table has a row for each point. That holds the real and then the imaginary parts of
  /// some functions, and in a split band the same again for their waves.
  using Tables = std::function<const std::vector<double>&(size_t band)>;

  BoundWeights(const ChirpWeights& weights, double ratio);

  /// F in one band, from d in the bands up to it.
  std::vector<double> operator()(size_t band, const Tables& discs) const;

private:
  /// The weights for F at one point.
  struct Row {
    std::vector<double> smooth;      ///< by band, then point
    std::vector<Complex> first_wave; ///< of the wave where it starts, for the smooth part of F
    std::vector<Complex> own_wave;   ///< of the band's wave, for that of F
  };

  /// Gauss's rule over a band, up to one of its ends.
  struct Rule {
    double length;
    std::array<double, max_gauss_points> places; ///< y
  };

  const ChirpWeights::Band& band(size_t number) const;
  const std::vector<Row>& rows(size_t number) const;
  Rule rule_over(size_t number, size_t end) const;
  void append_integral(size_t number, size_t end, const Rule& rule, double offset,
                       std::vector<double>& found) const;
  std::vector<Complex> wave_antiderivative(size_t number, double share, double offset) const;

  const ChirpWeights& weights_;
  double ratio_;
  size_t points_;
  std::vector<double> ends_; ///< of the integrals in a band, as shares: its points, and then 1
  std::vector<std::vector<double>> bases_; ///< by end: the basis at each Gauss node up to it
  // These are made when they are first needed, so only one thread may use an object.
  mutable size_t first_split_ = 0;
  mutable std::vector<double> derivative_;          ///< in the share, between the points of a band
  mutable std::map<size_t, std::vector<Row>> rows_; ///< by band
};

/// Under the bound k < theta omega, a dead cone has one ratio at every omega and on every path. So
/// each thread keeps its last few weights. `weights` must live as
/// long as the program.
std::shared_ptr<const BoundWeights> recent_bound_weights(const ChirpWeights& weights, double ratio);

} // namespace gluonscan
