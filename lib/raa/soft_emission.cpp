#include "raa/soft_emission.hpp"

#include "raa/response/response.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// The level of refinement that a coarse solve takes. With the one below, R is off by up to 1e-3
/// from path to path, and correcting that costs more than the level saves.
constexpr size_t coarse_level = 1;
/// The trapezoid rule in ln(epsilon) converges as exp(-pi^2/spacing), so halving the spacing of the
/// coarse spectra gains more than 1e4. This much of it is trusted.
constexpr double gain_of_halving = 10;

/// Of the widest spacing that the tolerance allows, and of the tolerance.
struct Shares {
  double spacing;
  double tail;
  double interpolation;
};
/// With larger ones, coarse and fine scatter about each other so much that the further fine paths
/// cost more than is saved.
constexpr Shares coarse_shares{.spacing = 0.85, .tail = 0.5, .interpolation = 0.5};
/// The bounds on a fine path add up, and seldom take more than a third of the tolerance.
constexpr Shares fine_shares{.spacing = 0.5, .tail = 0.05, .interpolation = 0.1};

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
    const TransferGoal goal = goal_of(effort, request);
    std::vector sums(response_.partons().size(), Transfers{goal.sampling.spacing});
    for (const auto& loss : losses_) {
      const std::vector<Transfers> found = loss->transfers(trace, response_.partons(), goal);
      for (size_t i = 0; i < sums.size(); ++i) {
        sums[i].add(found[i]);
      }
    }
    Suppressions found{response_(sums), {}};
    if (effort.is_fine) {
      found.errors = errors_of(found.values, std::move(sums), effort);
    }
    return found;
  }

  Suppressions without_medium() const override {
    return {response_.without_loss(), response_.errors()};
  }

  PathCosts costs() const override { return soft_path_costs(response_.heavy_share() > 0); }

private:
  /// An error in the number of transfers is a relative one in R.
  TransferGoal goal_of(const Effort& effort, Request request) const {
    const Shares& shares = effort.is_fine ? fine_shares : coarse_shares;
    request.tolerance = effort.is_fine ? effort.tolerance / 2 : effort.tolerance;
    request.only_level = effort.is_fine ? std::nullopt : std::optional(coarse_level);
    return {.sampling = {shares.spacing * widest_spacing_, response_.steepness(),
                         shares.tail * effort.tolerance},
            .interpolation = shares.interpolation * effort.tolerance / response_.heavy_share(),
            .request = std::move(request)};
  }

  std::vector<double> errors_of(const std::vector<double>& values, std::vector<Transfers> sums,
                                const Effort& effort) const {
    for (Transfers& sum : sums) {
      for (size_t j = 0; j < sum.values.size(); ++j) {
        // A chord is off by 2/3 of its largest distance, and a rate goes as T^3 at most.
        sum.errors[j] += 2 * effort.row_accuracy() * std::abs(sum.values[j]);
      }
    }
    const auto changed = [&](auto change, auto... arguments) {
      std::vector<Transfers> others = sums;
      for (Transfers& other : others) {
        other = (other.*change)(arguments...);
      }
      return response_(others);
    };
    const std::vector<double> raised = changed(&Transfers::raised);
    const std::vector<double> even = changed(&Transfers::thinned, false);
    const std::vector<double> odd = changed(&Transfers::thinned, true);
    std::vector<double> errors(values.size());
    for (size_t i = 0; i < values.size(); ++i) {
      errors[i] =
          std::abs(raised[i] - values[i]) + std::abs(even[i] - odd[i]) / (2 * gain_of_halving);
    }
    return errors;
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
  return has_masses ? PathCosts{13, 120} : PathCosts{1.3, 12};
}

} // namespace gluonscan
