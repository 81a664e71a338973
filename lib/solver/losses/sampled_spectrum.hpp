#pragma once

#include "solver/estimate.hpp"

#include <array>
#include <map>
#include <vector>

namespace gluonscan {

/// An energy spectrum that is costly to evaluate.
struct Emission {
  /// omega dI/domega
  std::function<Estimate(double omega, double tolerance)> spectrum;
  double typical; ///< an energy in the bulk of the spectrum
  double cut_off; ///< below this energy the kinematic bound closes the spectrum; 0 without one
};

/// omega dI/domega at all energies: Chebyshev panels in y = ln(omega), with power-law tails.
class SampledSpectrum {
public:
  struct Value {
    double value;
    double error;
  };
  /// Samples and their tolerances by y, which a finer spectrum reuses where they are good enough.
  using Cache = std::map<double, std::pair<Estimate, double>>;

  /// Samples until the weights of losses from `lowest` to `highest` are within about `tolerance`.
  SampledSpectrum(const Emission& emission, double lowest, double highest, double tolerance,
                  Cache& cache);

  Value operator()(double y) const;
  /// The ends of the panels, in rising order.
  std::vector<double> edges() const;

private:
  static constexpr size_t points = 12;

  struct Panel {
    double first;
    double last;
    std::array<double, points> coefficients;
    std::array<double, points> errors; ///< of the samples, with that of the interpolation

    double value(double y) const;
    double slope(double y) const; ///< of ln|value|
  };

  /// value exp(-decay distance), past an end.
  struct Tail {
    double value = 0;
    double error = 0;
    double decay = 0;
    double doubt = 0; ///< of `decay`
  };

  void add_panels(double first, double last, int depth);
  Estimate sample(double y, double tolerance);
  double least_size(double first, double last) const;
  Tail tail(bool upper) const;
  bool reaches_far_enough(bool upper) const;

  const Emission& emission_;
  double lowest_;
  double highest_;
  double tolerance_;
  Cache& cache_;
  std::map<double, Panel> panels_; ///< by their last y
  std::array<Tail, 2> tails_;
};

} // namespace gluonscan
