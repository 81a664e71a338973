#include "raa/losses/transfers.hpp"

#include <algorithm>
#include <deque>

namespace gluonscan {
namespace {

/// The samples always span these energies in GeV, lest a spectrum that is still to rise be taken
/// for one that has ended. They start in the middle.
constexpr double lowest_sure = 0.6;
constexpr double highest_sure = 30;
constexpr double starting_energy = 3;
/// No medium radiates anything that counts outside exp(+-this) GeV.
constexpr double widest_log_energy = 30;
/// A continuation is written out until its terms are this share of the goal's tail error.
constexpr double negligible_share = 1e-3;
/// Before a dead cone bends the spectrum down it raises it, so that it may look like a power for
/// three samples. The bend is over at this many times its energy.
constexpr double end_of_the_bend = 4;

/// One end of the spectrum, as it is sampled outwards.
class Tail {
public:
  Tail(const SamplingGoal& goal, int direction, double bend)
      : goal_(goal), direction_(direction), bend_(bend) {}

  /// What the values after `value`, at j, would be if their ratio stayed that to `before`.
  std::vector<double> continuation(int j, double before, double value) const {
    // The spectrum falls at least as 1/sqrt(omega), and rises at most as omega^-0.7 towards 0.
    const double steepest_ratio = std::exp((direction_ > 0 ? -0.5 : 0.7) * goal_.spacing);
    const double ratio = value / before;
    std::vector<double> rest;
    while (ratio > 0 && ratio < steepest_ratio &&
           std::abs(count(j, value)) > negligible_share * goal_.tail_error) {
      j += direction_;
      rest.push_back(value *= ratio);
    }
    return rest;
  }

  /// Takes the next sample, and returns whether the rest is now known well enough: that is, whether
  /// the continuation from the sample before had predicted this one and its continuation.
  bool closes_with(int j, double before, double value) {
    rest_ = continuation(j, before, value);
    const double omega = std::exp(goal_.spacing * j);
    double predicted = 0;
    double bent = 0;
    for (size_t i = 0; i < rest_.size(); ++i) {
      const int later = j + direction_ * static_cast<int>(i + 1);
      predicted += count(later, rest_[i]);
      bent += count(later, rest_[i]) * std::min(1.0, std::exp(goal_.spacing * later) / bend_);
    }
    // What a continuation misses falls at least as fast as omega or 1/omega, sample by sample.
    const double missed = predicted_before_ - (count(j, value) + predicted);
    const double miss =
        rest_.empty() ? std::abs(count(j, value)) + std::abs(count(j - direction_, before)) / 3
                      : std::abs(missed) / std::expm1(goal_.spacing);
    // Two continuations agree by accident where the spectrum's power is at its extreme, as it is
    // somewhere with a running coupling. So the miss before this one counts too.
    error_ = goal_.is_rough ? miss : std::max(miss, miss_before_ * std::exp(-goal_.spacing));
    miss_before_ = miss;
    error_ += direction_ > 0 && omega < end_of_the_bend * bend_ ? std::abs(bent) : 0;
    predicted_before_ = predicted;
    size_ = std::max(std::abs(value), std::abs(before) * std::exp(-goal_.spacing));
    const bool is_rising =
        direction_ > 0 && std::abs(value) > std::abs(before) && value * before > 0;
    return (omega < lowest_sure || omega > highest_sure) && !is_rising &&
           error_ <= goal_.tail_error;
  }

  /// Of the sample at j, which is the next. A small value may be only a change of sign, so the one
  /// before it counts too.
  double expected_count(int j) const { return count(j, size_); }
  const std::vector<double>& rest() const { return rest_; }
  /// The error of the rest, as an error of the sample at j.
  double error_at(int j) const { return error_ / count(j, 1); }

private:
  double count(int j, double value) const {
    return -goal_.spacing * value * std::expm1(-goal_.steepness * std::exp(goal_.spacing * j));
  }

  const SamplingGoal& goal_;
  int direction_;
  double bend_;
  std::vector<double> rest_;
  double predicted_before_ = 0;
  double size_ = infinity; ///< of the last values
  double miss_before_ = infinity;
  double error_ = infinity;
};

} // namespace

Transfers sample_transfers(const CostlyRate& spectrum, const SamplingGoal& goal, double bend) {
  const auto start = static_cast<int>(std::lround(std::log(starting_energy) / goal.spacing));
  const Estimate middle = spectrum(std::exp(goal.spacing * start), infinity);
  std::deque<Estimate> samples{middle};
  Transfers sampled{goal.spacing};
  for (const int direction : {1, -1}) {
    const auto add = [&](const Estimate& sample) -> Estimate& {
      return direction > 0 ? samples.emplace_back(sample) : samples.emplace_front(sample);
    };
    Tail end(goal, direction, bend);
    double before = middle.value;
    for (int j = start + direction;; j += direction) {
      if (std::abs(goal.spacing * j) > widest_log_energy || std::isnan(before)) {
        throw OutOfReach("the energy spectrum doesn't fall off within the solver's range");
      }
      Estimate& sample = add(spectrum(std::exp(goal.spacing * j), end.expected_count(j)));
      if (end.closes_with(j, before, sample.value)) {
        const double relative =
            sample.error / std::max(std::abs(sample.value), sample.error + 1e-300);
        sample.error += end.error_at(j);
        for (const double value : end.rest()) {
          add({value, relative * std::abs(value)});
        }
        sampled.first = j - static_cast<int>(end.rest().size());
        break;
      }
      before = sample.value;
    }
  }
  for (const Estimate& sample : samples) {
    sampled.values.push_back(sample.value);
    sampled.errors.push_back(sample.error);
  }
  sampled.misfits.resize(samples.size());
  return sampled;
}

Transfers sample_transfers(const TransferRate& spectrum, const SamplingGoal& goal, double bend) {
  return sample_transfers([&](double epsilon, double) { return spectrum(epsilon); }, goal, bend);
}

void Transfers::add(const Transfers& other, double factor) {
  if (other.values.empty()) {
    return;
  }
  const int lowest = values.empty() ? other.first : std::min(first, other.first);
  const auto below = values.empty() ? 0 : static_cast<size_t>(first - lowest);
  const auto offset = static_cast<size_t>(other.first - lowest);
  for (std::vector<double>* column : {&values, &errors, &misfits}) {
    column->insert(column->begin(), below, 0);
    column->resize(std::max(column->size(), offset + other.values.size()));
  }
  first = lowest;
  for (size_t i = 0; i < other.values.size(); ++i) {
    values[offset + i] += factor * other.values[i];
    errors[offset + i] += std::abs(factor) * other.errors[i];
    misfits[offset + i] += factor * other.misfits[i];
  }
}

void Transfers::add_relative_error(double share) {
  for (size_t i = 0; i < values.size(); ++i) {
    errors[i] += share * std::abs(values[i]);
  }
}

Transfers Transfers::raised() const {
  Transfers changed = *this;
  std::transform(values.begin(), values.end(), errors.begin(), changed.values.begin(), std::plus());
  return changed;
}

Transfers Transfers::rougher() const {
  Transfers changed = *this;
  std::ranges::transform(values, misfits, changed.values.begin(), std::plus());
  return changed;
}

Transfers Transfers::thinned(bool odd) const {
  Transfers changed = *this;
  for (size_t i = 0; i < values.size(); ++i) {
    changed.values[i] *= ((first + static_cast<int>(i)) % 2 != 0) == odd ? 2 : 0;
  }
  return changed;
}

} // namespace gluonscan
