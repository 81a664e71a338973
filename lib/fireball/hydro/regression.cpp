#include "fireball/hydro/regression.hpp"

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

/// A feature of which the others leave less than this share is only their rounding.
constexpr double least_independence = 1e-7;
/// A feature that only a few events have would have them fitted exactly, and leave their errors
/// unseen. It is left out if it gives an event more leverage than this.
constexpr double most_leverage = 0.9;

} // namespace

double RegressionEstimator::mean_product(std::span<const double> a,
                                         std::span<const double> b) const {
  double sum = 0;
  for (size_t i = 0; i < event_weights_.size(); ++i) {
    sum += event_weights_[i] * a[i] * b[i];
  }
  return sum;
}

RegressionEstimator::RegressionEstimator(const std::vector<Row>& events,
                                         const std::vector<Row>& batches) {
  std::ranges::transform(events, std::back_inserter(event_weights_), &Row::weight);
  std::ranges::transform(batches, std::back_inserter(batch_weights_), &Row::weight);
  weights_ = leverages_ = event_weights_;
  basis_.emplace_back(events.size() + batches.size(), 1);

  for (size_t feature = 0; feature < events.at(0).features.size(); ++feature) {
    Column column;
    for (const auto* rows : {&events, &batches}) {
      for (const Row& row : *rows) {
        column.push_back(row.features[feature]);
      }
    }
    const double size = std::sqrt(mean_product(column, column));
    for (const Column& earlier : basis_) { // Gram and Schmidt
      const double overlap = mean_product(column, earlier);
      for (size_t i = 0; i < column.size(); ++i) {
        column[i] -= overlap * earlier[i];
      }
    }
    const double rest = std::sqrt(mean_product(column, column));
    if (!(rest > least_independence * size)) {
      continue;
    }
    std::ranges::for_each(column, [=](double& value) { value /= rest; });
    std::vector<double> leverages = leverages_;
    for (size_t i = 0; i < events.size(); ++i) {
      leverages[i] += event_weights_[i] * square(column[i]);
    }
    if (std::ranges::max(leverages) > most_leverage) {
      continue;
    }
    const double mean = std::inner_product(batch_weights_.begin(), batch_weights_.end(),
                                           &column[events.size()], 0.0);
    for (size_t i = 0; i < events.size(); ++i) {
      weights_[i] += event_weights_[i] * column[i] * mean;
    }
    leverages_ = std::move(leverages);
    basis_.push_back(std::move(column));
  }
}

double RegressionEstimator::standard_error(std::span<const double> values) const {
  Column fit(basis_[0].size());
  for (const Column& column : basis_) {
    const double coefficient = mean_product(values, column);
    for (size_t i = 0; i < fit.size(); ++i) {
      fit[i] += coefficient * column[i];
    }
  }
  double variance = 0;
  for (size_t i = 0; i < values.size(); ++i) {
    variance += square(weights_[i] * (values[i] - fit[i]) / (1 - leverages_[i]));
  }
  const double* of_batches = &fit[values.size()];
  const double mean =
      std::inner_product(batch_weights_.begin(), batch_weights_.end(), of_batches, 0.0);
  for (size_t b = 0; b < batch_weights_.size(); ++b) {
    variance += square(batch_weights_[b] * (of_batches[b] - mean)) / (1 - batch_weights_[b]);
  }
  return std::sqrt(variance);
}

/// Each round starts from the weights of the last, and lets none of them fall by more than half.
std::vector<double> positive_weights(std::vector<RegressionEstimator::Row> events,
                                     const std::vector<RegressionEstimator::Row>& batches) {
  constexpr int rounds = 8;
  std::vector<double> weights;
  for (int round = 0; round < rounds; ++round) {
    weights = RegressionEstimator(events, batches).weights();
    for (size_t i = 0; i < events.size(); ++i) {
      weights[i] = std::max(weights[i], events[i].weight / 2);
    }
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (size_t i = 0; i < events.size(); ++i) {
      events[i].weight = weights[i] /= total;
    }
  }
  return weights;
}

} // namespace gluonscan
