#include "raa/losses/radiation.hpp"

#include "input/units.hpp"
#include "raa/losses/root_nodes.hpp"
#include "solver/resolution.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// A tiny sample, as in a heavy quark's tail, needs no more than this share of the tail's error.
constexpr double share_of_a_sample = 0.1;

/// A sample that counts for fewer gluons than this may be off by as much as one that does. Such
/// samples fall geometrically, so that they add little to the error of R, but are most of the
/// solves.
constexpr double full_count = 0.1;
/// The same where nobody reads the errors. Coarse and fine paths then scatter no more about each
/// other.
constexpr double rough_full_count = 1;
/// No sample is solved more loosely, since its error would no longer be linear.
constexpr double loosest_sample = 1e-2;

/// For a sample that counts for this share of a full one.
Request eased(Request request, double share) {
  const double allowed = request.tolerance / share;
  if (request.only_level && allowed >= resolutions().front().accuracy) {
    request.only_level = 0;
  }
  request.tolerance = std::max(request.tolerance, std::min(allowed, loosest_sample));
  return request;
}

class SoftRadiation final : public EnergyLoss {
public:
  explicit SoftRadiation(std::function<GluonSpectrum(const Trace&)> along)
      : along_(std::move(along)) {}

  TransferRate rate(const Trace& trace, const Parton& parton,
                    const Request& request) const override {
    return [spectrum = along_(trace), parton, &request](double omega) {
      const Estimate found = spectrum(omega, parton.dead_cone(), request);
      return Estimate{parton.casimir * found.value, parton.casimir * found.error, found.converged};
    };
  }

  std::vector<Transfers> transfers(const Trace& trace, std::span<const Parton> partons,
                                   const TransferGoal& goal) const override {
    const GluonSpectrum spectrum = along_(trace);
    SamplingGoal sampling = goal.sampling;
    const double casimir = std::ranges::max(partons, {}, &Parton::casimir).casimir;
    sampling.tail_error /= casimir;
    Request request = goal.request;
    request.least_size = share_of_a_sample * sampling.tail_error / request.tolerance;
    const double full = sampling.is_rough ? rough_full_count : full_count;
    const auto solve = [&](double dead_cone) {
      // There the phase of the mass, omega dead_cone^2 L/2, is 1.
      const double bend = 2 * hbar_c / (square(dead_cone) * trace.length());
      const auto sample = [&](double omega, double count) {
        const Estimate found = spectrum(omega, dead_cone, eased(request, casimir * count / full));
        return Estimate{found.value, request.only_level ? 0 : found.error};
      };
      return sample_transfers(sample, sampling, bend);
    };

    InverseEnergies range;
    for (const Parton& parton : partons) {
      range.include(parton.dead_cone());
    }
    const RootNodes cones(range, range.nodes_for(goal.interpolation));
    std::vector<Transfers> heavy;
    for (const double dead_cone : cones.values()) {
      heavy.push_back(solve(dead_cone));
    }
    const auto combination = [&](const std::vector<double>& weights) {
      Transfers sum{sampling.spacing};
      for (size_t i = 0; i < weights.size(); ++i) {
        sum.add(heavy[i], weights[i]);
      }
      return sum;
    };
    Transfers misfit = combination(cones.last_coefficient());
    misfit.misfits.swap(misfit.values);
    std::ranges::fill(misfit.errors, 0);

    std::optional<Transfers> light;
    std::vector found(partons.size(), Transfers{sampling.spacing});
    for (size_t i = 0; i < partons.size(); ++i) {
      const Parton& parton = partons[i];
      if (parton.dead_cone() > 0) {
        found[i].add(combination(cones.weights(parton.dead_cone())), parton.casimir);
        found[i].add(misfit, parton.casimir);
      } else {
        found[i].add(light ? *light : light.emplace(solve(0)), parton.casimir);
      }
    }
    return found;
  }

private:
  std::function<GluonSpectrum(const Trace&)> along_;
};

} // namespace

std::shared_ptr<const EnergyLoss> soft_radiation(std::function<GluonSpectrum(const Trace&)> along) {
  return std::make_shared<const SoftRadiation>(std::move(along));
}

} // namespace gluonscan
