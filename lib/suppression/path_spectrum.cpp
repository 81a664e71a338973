#include "suppression/path_spectrum.hpp"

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
/// A continuation is written out until its terms are this share of the goal's doubt.
constexpr double negligible_share = 1e-3;

/// One end of the spectrum, as it is sampled outwards.
class End {
public:
  End(const SamplingGoal& goal, int direction) : goal_(goal), direction_(direction) {}

  /// What the values after `value`, at j, would be if their ratio stayed that to `before`.
  std::vector<double> continuation(int j, double before, double value) const {
    // The spectrum falls at least as 1/sqrt(omega), and rises at most as omega^-0.7 towards 0.
    const double steepest_ratio = std::exp((direction_ > 0 ? -0.5 : 0.7) * goal_.spacing);
    const double ratio = value / before;
    std::vector<double> rest;
    while (ratio > 0 && ratio < steepest_ratio &&
           std::abs(count(j, value)) > negligible_share * goal_.doubt) {
      j += direction_;
      rest.push_back(value *= ratio);
    }
    return rest;
  }

  /// Takes the next sample, and returns whether the rest is now known well enough: that is, whether
  /// the continuation from the sample before had foreseen this one and its continuation.
  bool closes_with(int j, double before, double value) {
    rest_ = continuation(j, before, value);
    double foreseen = 0;
    for (size_t i = 0; i < rest_.size(); ++i) {
      foreseen += count(j + direction_ * static_cast<int>(i + 1), rest_[i]);
    }
    // What a continuation misses falls at least as fast as omega or 1/omega, sample by sample.
    doubt_ = rest_.empty()
                 ? std::abs(count(j, value)) + std::abs(count(j - direction_, before)) / 3
                 : std::abs(foreseen_ - count(j, value) - foreseen) / std::expm1(goal_.spacing);
    foreseen_ = foreseen;
    const double omega = std::exp(goal_.spacing * j);
    const bool is_rising =
        direction_ > 0 && std::abs(value) > std::abs(before) && value * before > 0;
    return (omega < lowest_sure || omega > highest_sure) && !is_rising && doubt_ <= goal_.doubt;
  }

  const std::vector<double>& rest() const { return rest_; }
  /// The doubt, as an error of the sample at j.
  double doubt_at(int j) const { return doubt_ / count(j, 1); }

private:
  double count(int j, double value) const {
    return -goal_.spacing * value * std::expm1(-goal_.steepness * std::exp(goal_.spacing * j));
  }

  const SamplingGoal& goal_;
  int direction_;
  std::vector<double> rest_;
  double foreseen_ = 0;
  double doubt_ = infinity;
};

} // namespace

PathSpectrum sample_path(const std::function<Estimate(double omega)>& spectrum,
                         const SamplingGoal& goal) {
  const auto start = static_cast<int>(std::lround(std::log(starting_energy) / goal.spacing));
  const Estimate middle = spectrum(std::exp(goal.spacing * start));
  std::deque<Estimate> samples{middle};
  PathSpectrum sampled{goal.spacing};
  for (const int direction : {1, -1}) {
    const auto add = [&](const Estimate& sample) -> Estimate& {
      return direction > 0 ? samples.emplace_back(sample) : samples.emplace_front(sample);
    };
    End end(goal, direction);
    double before = middle.value;
    for (int j = start + direction;; j += direction) {
      if (std::abs(goal.spacing * j) > widest_log_energy || std::isnan(before)) {
        throw OutOfReach("the energy spectrum doesn't fall off within the solver's range");
      }
      Estimate& sample = add(spectrum(std::exp(goal.spacing * j)));
      if (end.closes_with(j, before, sample.value)) {
        const double relative =
            sample.error / std::max(std::abs(sample.value), sample.error + 1e-300);
        sample.error += end.doubt_at(j);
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
  return sampled;
}

std::vector<double> PathSpectrum::packed() const {
  std::vector<double> numbers{spacing, to_real(first)};
  numbers.insert(numbers.end(), values.begin(), values.end());
  numbers.insert(numbers.end(), errors.begin(), errors.end());
  return numbers;
}

PathSpectrum PathSpectrum::unpacked(std::span<const double> numbers) {
  const auto middle = numbers.begin() + 1 + std::ssize(numbers) / 2;
  return {numbers[0],
          static_cast<int>(numbers[1]),
          {numbers.begin() + 2, middle},
          {middle, numbers.end()}};
}

PathSpectrum PathSpectrum::raised() const {
  PathSpectrum changed = *this;
  std::transform(values.begin(), values.end(), errors.begin(), changed.values.begin(), std::plus());
  return changed;
}

PathSpectrum PathSpectrum::thinned(bool odd) const {
  PathSpectrum changed = *this;
  for (size_t i = 0; i < values.size(); ++i) {
    changed.values[i] *= ((first + static_cast<int>(i)) % 2 != 0) == odd ? 2 : 0;
  }
  return changed;
}

} // namespace gluonscan
