#include "raa/emitters.hpp"

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

/// Far more than the angles that any tolerance solves, so that this polynomial adds no error.
constexpr size_t emitters_of_a_heavy_species = 24;

} // namespace

Emitters::Emitters(const std::vector<Source>& sources, const FragmentationTable* fragmentation,
                   std::span<const double> momenta, double neglected)
    : feeds_(momenta.size()) {
  for (const Source& source : sources) {
    for (size_t i = 0; i < momenta.size(); ++i) {
      feeds_[i].push_back({Yield(source.spectrum, fragmentation, momenta[i]), emitters_.size()});
    }
    add_source(source, source.spectrum.mass > 0 ? neglected : 0);
  }
}

/// Shares the last feed of each momentum among new emitters.
void Emitters::add_source(const Source& source, double neglected) {
  ConeRange range;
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
      range.include(dead_cone(source.spectrum.mass, momenta[node]));
      cones_.include(dead_cone(source.spectrum.mass, momenta[node]));
    }
  }
  const DeadCones cones(range, emitters_of_a_heavy_species);
  for (const double angle : cones.angles()) {
    emitters_.push_back({source.coupling, angle});
  }
  for (std::vector<Feed>& feeds : feeds_) {
    for (const double p : feeds.back().yield.momenta()) {
      const double angle = dead_cone(source.spectrum.mass, p);
      feeds.back().shares.push_back(cones.weights(angle > 0 ? std::max(angle, range.least) : 0));
    }
  }
}

std::vector<double> Emitters::yields(size_t momentum, double loss) const {
  std::vector<double> found(emitters_.size());
  for (const Feed& feed : feeds_[momentum]) {
    const std::vector<double> parts = feed.yield.parts(loss);
    for (size_t node = 0; node < parts.size(); ++node) {
      for (size_t i = 0; i < feed.shares[node].size(); ++i) {
        found[feed.first_emitter + i] += feed.shares[node][i] * parts[node];
      }
    }
  }
  return found;
}

double Emitters::doubt(size_t momentum, double loss) const {
  double sum = 0;
  for (const Feed& feed : feeds_[momentum]) {
    sum += feed.yield.doubt(loss) + feed.neglected;
  }
  return sum;
}

} // namespace gluonscan
