#include "solver/losses/mean_loss.hpp"

#include "solver/losses/gluon_nodes.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// The samples' errors add up in the integral, so they get this share of its tolerance at first.
/// Each further round divides theirs by the second number.
constexpr double first_share = 0.5;
constexpr double tightening_of_a_round = 4;
constexpr int most_rounds = 5;
/// Gluons this much softer than the bulk carry so little energy that they need less accuracy.
constexpr double soft_share = 0.03;
/// Without a largest loss, each round samples this much further beyond the bulk.
constexpr double reach_of_a_round = 30;

Estimate mean_loss(const SampledSpectrum& spectrum, double largest, double tolerance) {
  const std::vector<double>& edges = spectrum.edges();
  const double from = std::min(edges.front(), std::log(largest)) - tail_range;
  const double to = std::isfinite(largest) ? std::log(largest) : edges.back() + tail_range;
  std::vector<Gluons> nodes;
  append_nodes(nodes, spectrum, from, to, infinity);
  Estimate sum{0, 0};
  for (const Gluons& node : nodes) {
    sum.value += node.omega * node.number;
    sum.error += node.omega * node.error;
  }
  if (std::isinf(largest)) { // This shows a tail that falls too slowly.
    sum.error += std::abs(spectrum(to).value) * std::exp(to) * tail_range;
  }
  sum.converged = sum.error <= tolerance * std::abs(sum.value);
  return sum;
}

} // namespace

/// Each energy stops on its own, and only those that are still open tighten the samples.
std::vector<Estimate> mean_losses(const EnergySpectrum& emission, std::span<const double> largest,
                                  const Request& request) {
  SampledSpectrum spectrum(emission);
  std::vector<Estimate> found(largest.size());
  double tolerance = first_share * request.tolerance;
  double reach = emission.typical;
  for (int round = 0; round < most_rounds; ++round, tolerance /= tightening_of_a_round) {
    reach *= reach_of_a_round;
    double lowest = infinity;
    double highest = 0;
    for (size_t i = 0; i < found.size(); ++i) {
      if (!found[i].converged) {
        lowest = std::min({lowest, soft_share * largest[i], soft_share * emission.typical});
        highest = std::max(highest, std::isfinite(largest[i]) ? largest[i] : reach);
      }
    }
    if (highest == 0) {
      break;
    }
    spectrum.improve(lowest, highest, std::max(tolerance, tightest_sample_tolerance));
    for (size_t i = 0; i < found.size(); ++i) {
      found[i] = found[i].converged ? found[i] : mean_loss(spectrum, largest[i], request.tolerance);
    }
  }
  return found;
}

} // namespace gluonscan
