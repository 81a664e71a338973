#pragma once

#include "solver/estimate.hpp"

#include <array>
#include <vector>

namespace gluonscan {

/// An energy spectrum that is costly to evaluate.
struct EnergySpectrum {
  /// omega dI/domega
  std::function<Estimate(double omega, double tolerance)> spectrum;
  double typical;      ///< an energy in the bulk of the spectrum
  double cut_off;      ///< below this energy the kinematic bound closes the spectrum; 0 without one
  bool is_sum = false; ///< of several ways to lose energy
};

/// Below this the solver's values are flagged too often.
inline constexpr double tightest_sample_tolerance = 1e-9;

/// omega dI/domega at all energies, from few samples in y = ln(omega). Between two samples it is
/// the polynomial through their neighbours, and past the ends a power law.
class SampledSpectrum {
public:
  struct Value {
    double value;
    double error;
  };

  explicit SampledSpectrum(const EnergySpectrum& emission) : emission_(emission) {}

  /// Adds and improves samples, until the spectrum is within about `tolerance` where the weights of
  /// losses from `lowest` to `highest` feel it.
  void improve(double lowest, double highest, double tolerance);

  Value operator()(double y) const;
  /// The y of the samples, in rising order. The spectrum is smooth between them.
  const std::vector<double>& edges() const { return edges_; }

private:
  static constexpr size_t most_points = 10;

  struct Sample {
    Estimate found;
    double asked; ///< its tolerance
  };

  /// Newton's form of the polynomial between two samples, for the spectrum or for its logarithm.
  struct Piece {
    size_t points = 0;
    std::array<double, most_points> nodes{};
    std::array<double, most_points> differences{};
    double sign = 0; ///< of the spectrum if it is the logarithm, and else 0
    /// At the middle: the value, the last two terms, and what the samples' errors give.
    double middle = 0;
    double rest = 0;
    double noise = 0;

    double value(double y) const;
  };

  /// value exp(-decay distance), past an end.
  struct Tail {
    double value = 0;
    double error = 0;
    double decay = 0;
    double decay_error = 0;
  };

  double allowed_error(double y, double size) const;
  double sample_tolerance(double y, double size) const;
  void add_sample(double y, double size);
  void extend(bool upper);
  Piece piece(size_t left, bool is_logarithmic) const;
  bool halve_rough_pieces();
  Tail tail(bool upper) const;
  bool reaches_far_enough(bool upper) const;

  const EnergySpectrum& emission_;
  double lowest_ = 0;
  double highest_ = 0;
  double tolerance_ = 0;
  std::vector<double> edges_;
  std::vector<Sample> samples_;
  std::vector<Piece> pieces_;
  std::array<Tail, 2> tails_;
};

} // namespace gluonscan
