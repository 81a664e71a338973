#include "raa/path_spectrum.hpp"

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
/// Before a dead cone bends the spectrum down it raises it, so that it may look like a power for
/// three samples. The bend is over at this many times its energy.
constexpr double end_of_the_bend = 4;

/// One end of the spectrum, as it is sampled outwards.
class End {
public:
  End(const SamplingGoal& goal, int direction, double bend)
      : goal_(goal), direction_(direction), bend_(bend) {}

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
    const double omega = std::exp(goal_.spacing * j);
    double foreseen = 0;
    double bent = 0;
    for (size_t i = 0; i < rest_.size(); ++i) {
      const int later = j + direction_ * static_cast<int>(i + 1);
      foreseen += count(later, rest_[i]);
      bent += count(later, rest_[i]) * std::min(1.0, std::exp(goal_.spacing * later) / bend_);
    }
    // What a continuation misses falls at least as fast as omega or 1/omega, sample by sample.
    doubt_ = rest_.empty()
                 ? std::abs(count(j, value)) + std::abs(count(j - direction_, before)) / 3
                 : std::abs(foreseen_ - count(j, value) - foreseen) / std::expm1(goal_.spacing);
    doubt_ += direction_ > 0 && omega < end_of_the_bend * bend_ ? std::abs(bent) : 0;
    foreseen_ = foreseen;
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
  double bend_;
  std::vector<double> rest_;
  double foreseen_ = 0;
  double doubt_ = infinity;
};

} // namespace

PathSpectrum sample_path(const std::function<Estimate(double omega)>& spectrum,
                         const SamplingGoal& goal, double bend) {
  const auto start = static_cast<int>(std::lround(std::log(starting_energy) / goal.spacing));
  const Estimate middle = spectrum(std::exp(goal.spacing * start));
  std::deque<Estimate> samples{middle};
  PathSpectrum sampled{goal.spacing};
  for (const int direction : {1, -1}) {
    const auto add = [&](const Estimate& sample) -> Estimate& {
      return direction > 0 ? samples.emplace_back(sample) : samples.emplace_front(sample);
    };
    End end(goal, direction, bend);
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

std::vector<double> packed(std::span<const PathSpectrum> spectra) {
  std::vector<double> numbers;
  for (const auto& [spacing, first, values, errors] : spectra) {
    numbers.insert(numbers.end(), {spacing, to_real(first), to_real(values.size())});
    numbers.insert(numbers.end(), values.begin(), values.end());
    numbers.insert(numbers.end(), errors.begin(), errors.end());
  }
  return numbers;
}

std::vector<PathSpectrum> unpacked_spectra(std::span<const double> numbers) {
  std::vector<PathSpectrum> spectra;
  for (auto at = numbers.begin(); at != numbers.end();) {
    const auto values = at + 3;
    const auto count = static_cast<long>(at[2]);
    spectra.push_back({at[0],
                       static_cast<int>(at[1]),
                       {values, values + count},
                       {values + count, values + 2 * count}});
    at = values + 2 * count;
  }
  return spectra;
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
