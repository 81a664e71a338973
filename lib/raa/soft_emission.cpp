#include "raa/soft_emission.hpp"

#include "raa/response/response.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// The level of refinement of the samples that count most on a coarse path. With the one below, R
/// is off by up to 1e-3 from path to path, and correcting that costs more than the level saves.
constexpr size_t coarse_level = 1;
/// The trapezoid rule in ln(epsilon) converges as exp(-pi^2/spacing), so halving the spacing of the
/// coarse spectra gains more than 1e4. This much of it is trusted.
constexpr double gain_of_halving = 10;

/// Of the widest spacing that the tolerance allows, and of the tolerance.
struct Shares {
  double spacing;
  double tail;
  double interpolation;
  std::optional<size_t> level{}; ///< the only one that is solved
};
/// With larger ones, coarse and fine scatter about each other so much that the further fine paths
/// cost more than is saved.
constexpr Shares coarse_shares{
    .spacing = 0.85, .tail = 0.5, .interpolation = 0.5, .level = coarse_level};
/// Each dead cone ends its tail by itself, and the polynomial through them magnifies the errors.
constexpr Shares heavy_coarse_shares{
    .spacing = 0.85, .tail = 0.3, .interpolation = 0.5, .level = coarse_level};
/// The bounds on a fine path add up, and seldom take more than a third of the tolerance.
constexpr Shares fine_shares{.spacing = 0.5, .tail = 0.04, .interpolation = 0.03};

/// Fine solves change R by up to about this, and an interpolation through two dead cones is off by
/// up to about the second share.
constexpr double typical_fine_change = 5e-3;
constexpr double roughest_interpolation = 0.2;

bool any_depends_on_energy(const EnergyLosses& losses) {
  return std::ranges::any_of(losses, [](const auto& loss) { return loss->depends_on_energy(); });
}

class SoftEmission final : public PathSuppression {
public:
  SoftEmission(const Production& production, EnergyLosses losses, std::span<const double> momenta,
               const Request& request)
      : losses_(std::move(losses)),
        response_(production, momenta, any_depends_on_energy(losses_), request),
        widest_spacing_(std::min(1.1, square(pi) / std::log(20 / request.tolerance))) {}

  Suppressions along(const Trace& trace, const Effort& effort,
                     const Request& request) const override {
    if (!effort.is_fine) {
      const Shares& shares = response_.heavy_share() > 0 ? heavy_coarse_shares : coarse_shares;
      return {response_(transfers(trace, goal_of(shares, effort, request))), {}};
    }
    if (response_.heavy_share() == 0) {
      return judged(transfers(trace, goal_of(fine_shares, effort, request)), effort);
    }
    return sparsely_fine(trace, effort, request);
  }

  Suppressions without_medium() const override {
    return {response_.without_loss(), response_.errors()};
  }

  PathCosts costs() const override { return soft_path_costs(response_.heavy_share() > 0); }

private:
  /// An error in the number of transfers is a relative one in R.
  TransferGoal goal_of(const Shares& shares, const Effort& effort, Request request) const {
    request.tolerance = effort.tolerance / 2;
    request.only_level = shares.level;
    return {.sampling = {shares.spacing * widest_spacing_, response_.steepness(),
                         shares.tail * effort.tolerance, !effort.is_fine},
            .interpolation =
                shares.interpolation * effort.tolerance / std::max(response_.heavy_share(), 1e-9),
            .request = std::move(request)};
  }

  /// By parton, of all losses together.
  std::vector<Transfers> transfers(const Trace& trace, const TransferGoal& goal) const {
    std::vector sums(response_.partons().size(), Transfers{goal.sampling.spacing});
    for (const auto& loss : losses_) {
      const std::vector<Transfers> found = loss->transfers(trace, response_.partons(), goal);
      for (size_t i = 0; i < sums.size(); ++i) {
        sums[i].add(found[i]);
      }
    }
    return sums;
  }

  template <class... Arguments>
  std::vector<double> changed(std::vector<Transfers> sums, auto change,
                              Arguments... arguments) const {
    for (Transfers& sum : sums) {
      sum = (sum.*change)(arguments...);
    }
    return response_(sums);
  }

  /// R with the errors of the samples, of the path's rows, and of the sum over the samples.
  Suppressions judged(std::vector<Transfers> sums, const Effort& effort) const {
    for (Transfers& sum : sums) {
      sum.add_relative_error(effort.error_of_rows());
    }
    Suppressions found{response_(sums), changed(sums, &Transfers::raised)};
    const std::vector<double> even = changed(sums, &Transfers::thinned, false);
    const std::vector<double> odd = changed(sums, &Transfers::thinned, true);
    for (size_t i = 0; i < found.values.size(); ++i) {
      found.errors[i] = std::abs(found.errors[i] - found.values[i]) +
                        std::abs(even[i] - odd[i]) / (2 * gain_of_halving);
    }
    return found;
  }

  /// The combination technique of sparse grids: many dead cones are solved coarsely, and a few of
  /// them tell what fine solves add to that.
  Suppressions sparsely_fine(const Trace& trace, const Effort& effort,
                             const Request& request) const {
    Shares dense = coarse_shares;
    dense.tail = fine_shares.tail;
    dense.interpolation = fine_shares.interpolation;
    const std::vector<Transfers> many = transfers(trace, goal_of(dense, effort, request));
    const double accuracy =
        std::min(effort.tolerance / typical_fine_change, roughest_interpolation);
    const auto few = [&](const Shares& shares) {
      TransferGoal goal = goal_of(shares, effort, request);
      goal.interpolation = accuracy;
      return transfers(trace, goal);
    };
    Suppressions found = judged(few(fine_shares), effort);
    const std::vector<double> few_coarse = response_(few(dense));
    const std::vector<double> many_coarse = response_(many);
    const std::vector<double> rougher = changed(many, &Transfers::rougher);
    for (size_t i = 0; i < found.values.size(); ++i) {
      const double change = found.values[i] - few_coarse[i];
      found.values[i] = many_coarse[i] + change;
      found.errors[i] += std::abs(rougher[i] - many_coarse[i]) + 3 * accuracy * std::abs(change);
    }
    return found;
  }

  EnergyLosses losses_;
  Response response_;
  double widest_spacing_;
};

} // namespace

std::shared_ptr<const PathSuppression> soft_emission(const Production& production,
                                                     EnergyLosses losses,
                                                     std::span<const double> momenta,
                                                     const Request& request) {
  return std::make_shared<const SoftEmission>(production, std::move(losses), momenta, request);
}

/// As measured in smooth and lumpy media.
PathCosts soft_path_costs(bool has_masses) {
  return has_masses ? PathCosts{95, 350} : PathCosts{3.5, 20};
}

} // namespace gluonscan
