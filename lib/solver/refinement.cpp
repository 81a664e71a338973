#include "solver/refinement.hpp"

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

/// One probe, on its way up the ladder.
class Climber {
public:
  Climber(Complex start, const Ladder& ladder) : last_(start), ladder_(&ladder) {}

  /// `floor` is the least relative error to claim: two levels may agree by accident.
  Estimate climb(const Curve& curve, double probe, double floor, double tolerance) {
    const Reading reading = curve(probe);
    const double value = reading.value.real();
    if (std::isinf(value)) {
      return {value, infinity, false};
    }
    const Complex change = reading.value - last_;
    // The imaginary part's error counts for less where that part is far the larger.
    const double share = std::min(1.0, 5 * std::abs(value / reading.value.imag()));
    const double difference = std::hypot(change.real(), change.imag() * share);
    const double seen = std::max({difference, last_difference_ / ladder_->largest_gain,
                                  ladder_->noise * std::abs(reading.value)});
    last_ = reading.value;
    last_difference_ = difference;

    double size = std::max({std::abs(value), reading.least_size, ladder_->least_size});
    const auto error = [&] { return std::max(seen, floor * size) + reading.omitted; };
    if (ladder_->has_neighbours && error() > tolerance * size) {
      for (const double neighbour : {probe / neighbourhood, probe * neighbourhood}) {
        size = std::max(size, std::abs(curve(neighbour).value.real()));
      }
    }
    return {value, error(), error() <= tolerance * size};
  }

private:
  Complex last_;
  const Ladder* ladder_;
  double last_difference_ = 0;
};

} // namespace

std::vector<Estimate> refine(const Ladder& ladder, std::span<const double> probes,
                             double tolerance) {
  const size_t levels = ladder.accuracies.size();
  size_t level = ladder.least_level;
  while (level + 2 < levels && ladder.accuracies[level] * ladder.margin > tolerance * 1.001) {
    ++level;
  }
  std::vector<Estimate> estimates(probes.size());
  if (probes.empty()) {
    return estimates;
  }
  std::vector<Climber> climbers;
  const Curve first = ladder.solve(level - 1, probes);
  for (const double probe : probes) {
    climbers.emplace_back(first(probe).value, ladder);
  }
  std::vector<size_t> open(probes.size());
  std::iota(open.begin(), open.end(), 0);
  for (; level < levels && !open.empty(); ++level) {
    std::vector<double> open_probes;
    open_probes.reserve(open.size());
    for (const size_t i : open) {
      open_probes.push_back(probes[i]);
    }
    const Curve fine = ladder.solve(level, open_probes);
    // A wider margin costs nothing while it is far below the tolerance.
    const double accuracy = ladder.accuracies[level];
    const double floor = std::clamp(0.099 * tolerance, accuracy, 100 * accuracy);
    for (const size_t i : open) {
      estimates[i] = climbers[i].climb(fine, probes[i], floor, tolerance);
    }
    std::erase_if(open, [&](size_t i) { return estimates[i].converged; });
  }
  return estimates;
}

} // namespace gluonscan
