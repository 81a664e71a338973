#include "raa/response/partons.hpp"

#include "raa/losses/root_nodes.hpp"

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

/// Far more than the dead cones that any tolerance solves, so that this polynomial adds no error.
constexpr size_t energies_of_a_species = 24;

} // namespace

FeedingPartons::FeedingPartons(const Production& production, std::span<const double> momenta,
                               bool light_ones_differ, double neglected)
    : feeds_(momenta.size()) {
  for (const auto& [casimir, spectrum] : production.sources) {
    for (size_t i = 0; i < momenta.size(); ++i) {
      feeds_[i].push_back(
          {Yield(spectrum, production.fragmentation.get(), momenta[i]), partons_.size()});
    }
    const Parton species{spectrum.species == "gluon", casimir, spectrum.mass};
    if (spectrum.mass > 0 || light_ones_differ) {
      add_energies(species, neglected);
      continue;
    }
    partons_.push_back(species);
    for (std::vector<Feed>& feeds : feeds_) {
      feeds.back().shares.assign(feeds.back().yield.momenta().size(), {1});
    }
  }
}

/// Shares the last feed of each momentum among new partons.
void FeedingPartons::add_energies(const Parton& species, double neglected) {
  const auto inverse_energy = [&](double p) { return 1 / std::hypot(p, species.mass); };
  InverseEnergies range;
  for (std::vector<Feed>& feeds : feeds_) {
    Feed& feed = feeds.back();
    const std::vector<double> momenta = feed.yield.momenta(); // They fall.
    const std::vector<double> parts = feed.yield.parts(0);
    const double allowed = neglected * std::accumulate(parts.begin(), parts.end(), 0.0);
    size_t node = 0;
    for (; node < parts.size() && feed.neglected + std::abs(parts[node]) < allowed; ++node) {
      feed.neglected += std::abs(parts[node]);
    }
    for (; node < parts.size(); ++node) {
      range.include(inverse_energy(momenta[node]));
    }
  }
  const RootNodes nodes(range, energies_of_a_species);
  for (const double inverse : nodes.values()) {
    partons_.emplace_back(species).energy = 1 / inverse;
  }
  for (std::vector<Feed>& feeds : feeds_) {
    for (const double p : feeds.back().yield.momenta()) {
      feeds.back().shares.push_back(nodes.weights(std::max(inverse_energy(p), range.least)));
    }
  }
}

double FeedingPartons::yield_in_pp(size_t momentum) const {
  double sum = 0;
  for (const Feed& feed : feeds_[momentum]) {
    const std::vector<double> parts = feed.yield.parts_in_pp();
    sum = std::accumulate(parts.begin(), parts.end(), sum);
  }
  return sum;
}

std::vector<double> FeedingPartons::yields(size_t momentum, double loss) const {
  std::vector<double> found(partons_.size());
  for (const Feed& feed : feeds_[momentum]) {
    const std::vector<double> parts = feed.yield.parts(loss);
    for (size_t node = 0; node < parts.size(); ++node) {
      for (size_t i = 0; i < feed.shares[node].size(); ++i) {
        found[feed.first_parton + i] += feed.shares[node][i] * parts[node];
      }
    }
  }
  return found;
}

double FeedingPartons::error(size_t momentum, double loss) const {
  double sum = 0;
  for (const Feed& feed : feeds_[momentum]) {
    sum += feed.yield.extrapolation_error(loss) + feed.neglected;
  }
  return sum;
}

} // namespace gluonscan
