#pragma once

#include "fireball/trace.hpp"
#include "raa/losses/transfers.hpp"

#include <memory>

namespace gluonscan {

/// A parton that loses energy.
struct Parton {
  bool is_gluon = false;
  double casimir = 4.0 / 3; ///< C_R
  double mass = 0;          ///< in GeV
  /// In GeV, after the loss. It is infinite for a light parton, unless a loss says that it matters.
  double energy = infinity;

  /// The angle m/E.
  double dead_cone() const { return mass / energy; }
  double speed() const { return std::sqrt(1 - square(dead_cone())); }
};

/// How well the transfers along a path must be known.
struct TransferGoal {
  SamplingGoal sampling;
  /// The relative error that an interpolation between partons may leave in R.
  double interpolation;
  /// Its tolerance is that of each sample. With `only_level` the samples have no errors.
  Request request;
};

/// epsilon dGamma/depsilon in 1/fm, in a medium at rest. The temperature and epsilon are in GeV.
using LocalRate = std::function<double(const Parton&, double temperature, double epsilon)>;

/// A way to lose energy, by transfers that are independent of each other and of all other ways.
class EnergyLoss {
public:
  EnergyLoss() = default;
  EnergyLoss(const EnergyLoss&) = delete;
  EnergyLoss& operator=(const EnergyLoss&) = delete;
  virtual ~EnergyLoss() = default;

  /// The result may refer to the request, but not to the trace or the parton.
  virtual TransferRate rate(const Trace& trace, const Parton& parton,
                            const Request& request) const = 0;
  /// Whether the rate of a massless parton depends on its energy.
  virtual bool depends_on_energy() const { return false; }
  /// Null, unless the loss at each point of a path depends on that point alone.
  virtual const LocalRate* local_rate() const { return nullptr; }
  /// Samples the rate of each parton. A costly loss can do better, by sharing work among them.
  virtual std::vector<Transfers> transfers(const Trace& trace, std::span<const Parton> partons,
                                           const TransferGoal& goal) const;
};

using EnergyLosses = std::vector<std::shared_ptr<const EnergyLoss>>;

/// A stretch of a path, as a local rate sees it.
struct Exposure {
  double temperature; ///< in GeV
  double duration;    ///< in fm, times the flow factor gamma - u.n
};

/// For a profile of this length, whose weight to the given power is T over the reference.
std::vector<Exposure> exposures_along(const Profile& profile, double length,
                                      double reference_temperature, double temperature_power = 1);
/// epsilon dN/depsilon.
double integrate_rate(const LocalRate& rate, std::span<const Exposure> path, const Parton& parton,
                      double epsilon);

/// The loss that has this rate at each point of a path, times the flow factor gamma - u.n.
std::shared_ptr<const EnergyLoss> local_loss(LocalRate rate, bool depends_on_energy = false);

} // namespace gluonscan
