#include "solver/refinement.hpp"

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

Estimate compare(const Curve& fine, Complex coarse, const Reading& reading, double probe,
                 double accuracy, double tolerance) {
  const double value = reading.value.real();
  const Complex change = reading.value - coarse;
  // The imaginary part's error counts in proportion, as that part can be far the larger.
  const double share = std::min(1.0, std::abs(value / reading.value.imag()));
  const double difference = std::hypot(change.real(), change.imag() * share);
  double size = std::abs(value);
  const auto error = [&] { return std::max(difference, accuracy * size) + reading.omitted; };
  if (error() > tolerance * size) {
    for (const double neighbour : {probe / neighbourhood, probe * neighbourhood}) {
      size = std::max(size, std::abs(fine(neighbour).value.real()));
    }
  }
  return {value, error(), error() <= tolerance * size};
}

} // namespace

std::vector<Estimate> refine(const Ladder& ladder, std::span<const double> probes,
                             double tolerance) {
  const size_t levels = ladder.accuracies.size();
  size_t level = 1;
  while (level + 1 < levels && ladder.accuracies[level] * ladder.margin > tolerance * 1.001) {
    ++level;
  }
  std::vector<Estimate> estimates(probes.size());
  if (probes.empty()) {
    return estimates;
  }
  std::vector<Complex> coarse;
  const Curve first = ladder.solve(level - 1, probes);
  for (const double probe : probes) {
    coarse.push_back(first(probe).value);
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
    for (const size_t i : open) {
      const Reading reading = fine(probes[i]);
      estimates[i] =
          compare(fine, coarse[i], reading, probes[i], ladder.accuracies[level], tolerance);
      coarse[i] = reading.value;
    }
    std::erase_if(open, [&](size_t i) { return estimates[i].converged; });
  }
  return estimates;
}

} // namespace gluonscan
