#pragma once

#include "raa/cascade/rate_equation.hpp"
#include "raa/response/partons.hpp"

namespace gluonscan {

/// From the rates of the processes along a path to its suppression R at each observed momentum.
/// The species of the production are made and counted. One that it lacks starts empty.
class Cascade {
public:
  /// The two spacings are those of `RateEquation::Grid`. Throws OutOfReach for a momentum at which
  /// there is no yield, and for a spectrum that hardly falls.
  Cascade(const Production& production, std::span<const double> momenta, double spacing,
          double step, double tolerance);

  double spacing() const { return equation_.spacing(); }
  std::vector<double> operator()(const ProcessRates& rates) const;

  /// R without a medium, which is the ratio of the nuclear parton densities.
  const std::vector<double>& without_medium() const { return without_medium_; }
  /// For each momentum, the error of R that the ends of the grid and of the tables leave.
  const std::vector<double>& errors() const { return errors_; }
  /// About the largest relative fall of a yield per GeV of loss.
  double steepness() const { return steepness_; }

private:
  RateEquation equation_;
  std::vector<std::vector<double>> weights_; ///< by momentum, then unknown
  std::vector<double> without_medium_;
  std::vector<double> errors_;
  double steepness_ = 0;
};

} // namespace gluonscan
