#include "raa/path_pool.hpp"

#include "numerics/least_squares.hpp"
#include "numerics/sobol.hpp"

#include <algorithm>

namespace gluonscan {

std::vector<PartonRun> runs_of(size_t series, size_t first, size_t end) {
  // From a few milliseconds to a few tenths of a second.
  const size_t length = std::clamp<size_t>((end - first) / 16, 512, 16384);
  std::vector<PartonRun> runs;
  for (; first < end; first += length) {
    runs.push_back({series, first, std::min(length, end - first)});
  }
  return runs;
}

void PathPool::grow(size_t size, const PathWorkers& workers) {
  if (size <= partons_.size()) {
    return;
  }
  std::vector<Subtask> subtasks;
  for (const PartonRun& run : runs_of(series, partons_.size(), size)) {
    subtasks.push_back(tracing_subtask(run));
  }
  for (const std::vector<double>& result : workers(subtasks)) {
    for (const TracedParton& parton : traced_partons(result)) {
      if (parton.meets_medium()) {
        in_medium_.push_back(partons_.size());
      }
      partons_.push_back(parton);
      weight_ += parton.weight;
    }
  }
  favours_.clear();
}

double PathPool::share_in_medium() const {
  double sum = 0;
  for (const size_t index : in_medium_) {
    sum += partons_[index].weight;
  }
  return sum / weight_;
}

PathBasis PathPool::make_basis() const {
  std::vector<PathMoments> paths;
  paths.reserve(in_medium_.size());
  for (const size_t index : in_medium_) {
    paths.push_back(partons_[index].moments);
  }
  return PathBasis(paths);
}

/// Priority sampling: each parton draws favour/u, and the highest are picked. With the next highest
/// as the threshold, a parton's chance was min(1, favour/threshold).
std::vector<PathPool::Pick> PathPool::pick(size_t count, const PathBasis& basis) {
  if (favours_.empty()) { // Half of the favour is even, and half goes by the leverage in the fit.
    RidgeFit all(PathBasis::size, 0, basis_ridge);
    for (const size_t index : in_medium_) {
      all.add(basis(partons_[index].moments), {});
    }
    for (const size_t index : in_medium_) {
      favours_.push_back(1 / to_real(in_medium_.size()) +
                         all.leverage(basis(partons_[index].moments)) / PathBasis::size);
    }
  }
  std::vector<std::pair<double, size_t>> draws;
  for (size_t i = 0; i < in_medium_.size(); ++i) {
    draws.emplace_back(favours_[i] / hashed_share(in_medium_[i]), i);
  }
  std::sort(draws.rbegin(), draws.rend());
  const double threshold = draws.at(count).first;
  std::vector<Pick> picks;
  for (const auto& [priority, i] : std::span(draws).first(count)) {
    const double chance = std::min(1.0, favours_[i] / threshold);
    picks.push_back({in_medium_[i], partons_[in_medium_[i]].weight / weight_ / chance});
  }
  return picks;
}

} // namespace gluonscan
