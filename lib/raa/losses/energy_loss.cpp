#include "raa/losses/energy_loss.hpp"

namespace gluonscan {
namespace {

class LocalLoss final : public EnergyLoss {
public:
  LocalLoss(LocalRate rate, bool depends_on_energy)
      : rate_(std::move(rate)), depends_on_energy_(depends_on_energy) {}

  TransferRate rate(const Trace& trace, const Parton& parton,
                    const Request& request) const override {
    return [this, points = trace.quadrature(), parton, &request](double epsilon) {
      request.checkpoint();
      double sum = 0;
      for (const auto& [point, duration] : points) {
        sum += duration * point.flow * rate_(parton, point.temperature, epsilon);
      }
      return Estimate{sum, 0, true};
    };
  }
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

std::shared_ptr<const EnergyLoss> local_loss(LocalRate rate, bool depends_on_energy) {
  return std::make_shared<const LocalLoss>(std::move(rate), depends_on_energy);
}

} // namespace gluonscan
