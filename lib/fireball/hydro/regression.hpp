#pragma once

#include "numerics/basics.hpp"

#include <span>
#include <vector>

namespace gluonscan {

/// The regression estimator of survey sampling, in two phases. Many independent batches have each
/// measured the means of some features. A value is known only for a few events. Its mean is that of
/// its linear fit to the features, taken at the batches' means. That is a weighted sum of the
/// values, whose weights are the same for every value.
class RegressionEstimator {
public:
  struct Row {
    double weight; ///< Those of the events add up to 1, and so do those of the batches.
    std::vector<double> features;
  };

  RegressionEstimator(const std::vector<Row>& events, const std::vector<Row>& batches);

  /// They add up to 1, and reproduce the batches' mean of each feature. A few may be negative.
  const std::vector<double>& weights() const { return weights_; }
  /// From the residuals that each event would have in a fit without it, and from the scatter of the
  /// fit's mean between the batches.
  double standard_error(std::span<const double> values) const;

private:
  /// The events' values of a function, followed by the batches' means of it.
  using Column = std::vector<double>;

  double mean_product(std::span<const double> a, std::span<const double> b) const;

  std::vector<double> event_weights_;
  std::vector<double> batch_weights_;
  std::vector<Column> basis_; ///< 1 and the features, made orthonormal over the events
  std::vector<double> weights_;
  std::vector<double> leverages_; ///< how much of its own value the fit of each event follows
};

/// Weights that are all positive, and still reproduce the batches' means if any such exist.
std::vector<double> positive_weights(std::vector<RegressionEstimator::Row> events,
                                     const std::vector<RegressionEstimator::Row>& batches);

} // namespace gluonscan
