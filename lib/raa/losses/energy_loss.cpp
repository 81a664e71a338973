#include "raa/losses/energy_loss.hpp"

#include "physics/time_integral.hpp"

namespace gluonscan {
namespace {

class LocalLoss final : public EnergyLoss {
public:
  LocalLoss(LocalRate rate, bool depends_on_energy)
      : rate_(std::move(rate)), depends_on_energy_(depends_on_energy) {}

  TransferRate rate(const Trace& trace, const Parton& parton,
                    const Request& request) const override {
    return [this, path = exposures_along(trace.profile(1), trace.length(), 1), parton,
            &request](double epsilon) {
      request.checkpoint();
      return Estimate{integrate_rate(rate_, path, parton, epsilon), 0, true};
    };
  }
  const LocalRate* local_rate() const override { return &rate_; }
  bool depends_on_energy() const override { return depends_on_energy_; }

private:
  LocalRate rate_;
  bool depends_on_energy_;
};

} // namespace

std::vector<Transfers> EnergyLoss::transfers(const Trace& trace, std::span<const Parton> partons,
                                             const TransferGoal& goal) const {
  std::vector<Transfers> found;
  for (const Parton& parton : partons) {
    found.push_back(sample_transfers(rate(trace, parton, goal.request), goal.sampling));
  }
  return found;
}

std::vector<Exposure> exposures_along(const Profile& profile, double length,
                                      double reference_temperature, double temperature_power) {
  std::vector<Exposure> path;
  for (const auto& [time, duration, value] : time_nodes(profile)) {
    path.push_back({reference_temperature * std::pow(value.weight, temperature_power),
                    length * duration * value.flow});
  }
  return path;
}

double integrate_rate(const LocalRate& rate, std::span<const Exposure> path, const Parton& parton,
                      double epsilon) {
  double sum = 0;
  for (const auto& [temperature, duration] : path) {
    sum += duration * rate(parton, temperature, epsilon);
  }
  return sum;
}

std::shared_ptr<const EnergyLoss> local_loss(LocalRate rate, bool depends_on_energy) {
  return std::make_shared<const LocalLoss>(std::move(rate), depends_on_energy);
}

} // namespace gluonscan
