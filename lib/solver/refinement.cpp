#include "solver/refinement.hpp"

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

/// The values of one probe on successive levels.
class Convergence {
public:
  Convergence(Complex start, const Hierarchy& hierarchy) : last_(start), hierarchy_(&hierarchy) {}

  Estimate add_level(const Curve& curve, double probe, double accuracy, double tolerance) {
    const Reading reading = curve(probe);
    const double value = reading.value.real();
    if (std::isinf(value)) {
      return {value, infinity, false};
    }
    const Complex change = reading.value - last_;
    const ErrorPolicy& policy = hierarchy_->policy;
    const double share =
        std::min(1.0, policy.imaginary_range * std::abs(value / reading.value.imag()));
    const double difference = std::hypot(change.real(), change.imag() * share);
    const double seen = std::max(
        {difference, last_difference_ / policy.largest_gain,
         std::max(policy.rounding, policy.share_of_modulus * accuracy) * std::abs(reading.value)});
    last_ = reading.value;
    last_difference_ = difference;

    const double floor = error_floor(accuracy, tolerance);
    double size = std::max({std::abs(value), reading.least_size, hierarchy_->least_size});
    const auto error = [&] { return std::max(seen, floor * size) + reading.omitted; };
    if (policy.has_neighbours && error() > tolerance * size) {
      for (const double neighbour : {probe / neighbourhood, probe * neighbourhood}) {
        size = std::max(size, std::abs(curve(neighbour).value.real()));
      }
    }
    return {value, error(), error() <= tolerance * size};
  }

private:
  Complex last_;
  const Hierarchy* hierarchy_;
  double last_difference_ = 0;
};

} // namespace

std::vector<Estimate> refine(const Hierarchy& hierarchy, std::span<const double> probes,
                             double tolerance) {
  const size_t levels = hierarchy.accuracies.size();
  const ErrorPolicy& policy = hierarchy.policy;
  const auto accuracy = [&](size_t level) {
    return policy.least_error(hierarchy.accuracies[level]);
  };
  size_t level = policy.least_level;
  while (level + 2 < levels && accuracy(level) * policy.margin > tolerance * 1.001) {
    ++level;
  }
  std::vector<Estimate> estimates(probes.size());
  if (probes.empty()) {
    return estimates;
  }
  std::vector<Convergence> histories;
  const Curve first = hierarchy.solve(level - 1, probes);
  for (const double probe : probes) {
    histories.emplace_back(first(probe).value, hierarchy);
  }
  std::vector<size_t> open(probes.size());
  std::iota(open.begin(), open.end(), 0);
  for (; level < levels && !open.empty(); ++level) {
    std::vector<double> open_probes;
    open_probes.reserve(open.size());
    for (const size_t i : open) {
      open_probes.push_back(probes[i]);
    }
    const Curve fine = hierarchy.solve(level, open_probes);
    for (const size_t i : open) {
      estimates[i] = histories[i].add_level(fine, probes[i], accuracy(level), tolerance);
    }
    std::erase_if(open, [&](size_t i) { return estimates[i].converged; });
  }
  return estimates;
}

} // namespace gluonscan
