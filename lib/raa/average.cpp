#include "raa/average.hpp"

#include "raa/budget.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// The pool holds this many partons at first, and at most.
constexpr size_t first_pool = 2048;
constexpr size_t largest_pool = size_t{1} << 19;
/// It has this many in the medium for each that is picked.
constexpr size_t pool_per_pick = 4;
/// A tightening divides the fine spectra's tolerance by this.
constexpr double tightening = 6;
/// The trapezoid rule in ln(omega) converges as exp(-pi^2/spacing), so halving the spacing of the
/// coarse spectra gains more than 1e4. This much of it is trusted.
constexpr double gain_of_halving = 10;

class Averager {
public:
  Averager(Response& response, const PathWorkers& workers, double tolerance)
      : response_(response), workers_(workers), tolerance_(tolerance), survey_(survey_series) {}

  Suppression run() {
    Workload load;
    if (!grow_pool(load)) {
      return without_medium();
    }
    basis_ = pool_.make_basis();
    for (;;) {
      std::vector<Demand> demands;
      Suppression found = conclude(average(load), demands);
      const Workload next = next_workload(load, demands);
      if (next == load || !grow_pool(next)) {
        return found;
      }
      if (next.tightenings != load.tightenings) {
        fine_.clear();
      }
      load = next;
    }
  }

private:
  bool grow_pool(const Workload& load) {
    const size_t wanted = pool_per_pick * std::max(load.coarse, load.fine);
    pool_.grow(first_pool, workers_);
    while (pool_.in_medium().size() < wanted && pool_.size() < largest_pool) {
      pool_.grow(2 * pool_.size(), workers_);
      if (!basis_ && unseen_share() < tolerance_ / 10) {
        return false;
      }
    }
    return pool_.in_medium().size() > std::max(load.coarse, load.fine);
  }

  /// If none of n partons meets the medium, fewer than 3/n of all do, with a confidence of 95 %.
  double unseen_share() const { return 2 * pool_.share_in_medium() + 3 / to_real(pool_.size()); }

  /// Next to no parton meets the medium, and none can lose more than everything.
  Suppression without_medium() const {
    const double error = unseen_share();
    const size_t momenta = response_.errors().size();
    return {std::vector(momenta, Estimate{1, error, error <= tolerance_}),
            std::vector(momenta, Estimate{0, error, error <= tolerance_})};
  }

  /// The doubt is in the number of gluons, and so is a relative one in R.
  SamplingGoal sampling(double spacing_share, double doubt) const {
    const double spacing = std::min(1.1, square(pi) / std::log(20 / tolerance_));
    return {spacing_share * spacing, response_.steepness(), doubt / response_.largest_coupling()};
  }

  /// With a wider spacing, rougher rows or fewer angles, coarse and fine scatter about each other
  /// so much that the further fine paths cost more than is saved.
  Effort coarse_effort() const {
    const double tolerance = std::min(tolerance_, 1e-2);
    return {.goal = sampling(0.85, tolerance / 2),
            .rows = tolerance / 2,
            .tolerance = std::nullopt,
            .dead_cones = response_.dead_cones(tolerance / 2).angles()};
  }

  /// The bounds on a fine spectrum add up, and seldom take more than a third of the tolerance.
  Effort fine_effort(const Workload& load) const {
    const double tolerance = std::min(tolerance_, 1e-2) / std::pow(tightening, load.tightenings);
    return {.goal = sampling(0.5, tolerance / 20),
            .rows = tolerance / 40,
            .tolerance = tolerance / 2,
            .dead_cones = response_.dead_cones(tolerance / 10).angles()};
  }

  std::vector<double> losses_of(std::span<const PathSpectrum> spectra) {
    std::vector<double> losses = response_(spectra);
    std::ranges::for_each(losses, [](double& value) { value = 1 - value; });
    return losses;
  }

  void keep_fine(size_t index, const std::vector<PathSpectrum>& spectra) {
    const auto changed = [&](auto change, auto... arguments) {
      std::vector<PathSpectrum> others = spectra;
      for (PathSpectrum& other : others) {
        other = (other.*change)(arguments...);
      }
      return losses_of(others);
    };
    FinePath& path = fine_.emplace_back(FinePath{index, losses_of(spectra), {}, {}});
    const std::vector<double> raised = changed(&PathSpectrum::raised);
    const std::vector<double> even = changed(&PathSpectrum::thinned, false);
    const std::vector<double> odd = changed(&PathSpectrum::thinned, true);
    const std::vector<double> rougher = response_(spectra, &DeadCones::rougher_weights);
    for (size_t i = 0; i < raised.size(); ++i) {
      path.errors.push_back(std::abs(raised[i] - path.losses[i]) +
                            std::abs(even[i] - odd[i]) / (2 * gain_of_halving) +
                            std::abs(1 - rougher[i] - path.losses[i]));
    }
  }

  /// Has everything done that the workload lacks, in one round, with the longest subtasks first.
  void work(const Workload& load, std::vector<size_t> coarse) {
    std::vector<Subtask> subtasks;
    std::vector<std::function<void(const std::vector<double>&)>> takers;
    for (size_t i = fine_.size(); i < load.fine; ++i) {
      const size_t index = pool_.in_medium()[i];
      coarse.push_back(index);
      subtasks.push_back(spectrum_subtask(PathPool::series, index, fine_effort(load)));
      takers.emplace_back(
          [this, index](const auto& result) { keep_fine(index, unpacked_spectra(result)); });
    }
    for (size_t series = 0; series < survey_series; ++series) {
      for (const PartonRun& run :
           runs_of(PathPool::series + 1 + series, surveyed_, load.surveyed)) {
        subtasks.push_back(summing_subtask(run, *basis_));
        takers.emplace_back([this, series](const auto& result) { survey_[series].add(result); });
      }
    }
    surveyed_ = load.surveyed;
    for (const size_t index : coarse) {
      if (coarse_.try_emplace(index).second) {
        subtasks.push_back(spectrum_subtask(PathPool::series, index, coarse_effort()));
        takers.emplace_back([this, index](const auto& result) {
          coarse_[index] = losses_of(unpacked_spectra(result));
        });
      }
    }
    const auto results = workers_(subtasks);
    for (size_t i = 0; i < takers.size(); ++i) {
      takers[i](results.at(i));
    }
  }

  std::vector<LossAverages> average(const Workload& load) {
    const std::vector<PathPool::Pick> picks = pool_.pick(load.coarse, *basis_);
    std::vector<size_t> indices(picks.size());
    std::ranges::transform(picks, indices.begin(), &PathPool::Pick::index);
    work(load, indices);
    std::vector<CoarsePath> coarse;
    coarse.reserve(picks.size());
    for (const PathPool::Pick& pick : picks) {
      coarse.push_back({pick, coarse_.at(pick.index)});
    }
    for (FinePath& path : fine_) {
      path.coarse_losses = coarse_.at(path.index);
    }
    std::vector<LossAverages> averages = average_coarse(pool_, *basis_, coarse, survey_);
    correct_to_fine(averages, pool_, fine_);
    return averages;
  }

  Suppression conclude(const std::vector<LossAverages>& averages,
                       std::vector<Demand>& demands) const {
    // `fixed` is the error that no more work can lower.
    const auto judge = [&](double value, const ErrorParts& parts, double fixed, double allowed) {
      demands.push_back({parts, std::max(allowed - fixed, fixed / 2)});
      const double error = stated_error(parts) + fixed;
      return Estimate{value, error, error <= allowed};
    };
    Suppression found;
    for (size_t i = 0; i < averages.size(); ++i) {
      const auto& [plain, harmonic] = averages[i];
      const double raa = 1 - plain.value;
      const double v2 = -harmonic.value / raa;
      const double fixed = response_.errors()[i];
      ErrorParts of_v2;
      for (const auto part :
           {&ErrorParts::survey, &ErrorParts::fit, &ErrorParts::correction, &ErrorParts::solves}) {
        of_v2.*part = (harmonic.errors.*part + std::abs(v2) * (plain.errors.*part)) / std::abs(raa);
      }
      found.raa.push_back(judge(raa, plain.errors, fixed, tolerance_ * std::abs(raa)));
      found.v2.push_back(judge(v2, of_v2, fixed * (1 + std::abs(v2)) / std::abs(raa), tolerance_));
    }
    return found;
  }

  Response& response_;
  const PathWorkers& workers_;
  double tolerance_;
  PathPool pool_;
  std::optional<PathBasis> basis_;
  std::vector<BasisSums> survey_;                ///< by series
  size_t surveyed_ = 0;                          ///< partons in each
  std::map<size_t, std::vector<double>> coarse_; ///< the losses, by the index in the pool
  std::vector<FinePath> fine_;
};

} // namespace

Suppression average_over_paths(Response& response, const PathWorkers& workers, double tolerance) {
  return Averager(response, workers, tolerance).run();
}

} // namespace gluonscan
