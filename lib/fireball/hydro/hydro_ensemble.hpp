#pragma once

#include "fireball/hydro/hydro_class.hpp"
#include "numerics/recent.hpp"

namespace gluonscan {

/// The errors that the means over a class are to meet.
struct HydroAccuracy {
  double tolerance;   ///< relative, of R_AA
  double v_tolerance; ///< absolute, of v_n
};

/// The size of the first sample, which should seldom have to grow.
size_t first_batches(CentralityClass centrality, HydroAccuracy accuracy);
/// Both are in fm. The second is the most that still resolves a nucleon.
double hydro_cell(const Nucleus& nucleus, CentralityClass centrality, double nucleon_width,
                  HydroAccuracy accuracy);
double coarsest_hydro_cell(double nucleon_width);

/// Finds the normalisation n that gives the class 0-5 % a multiplicity. That takes about a second,
/// so it keeps what it has found. Many threads may use one.
class CentralMultiplicities {
public:
  /// The mean of Integral d^2x sqrt(T_A T_B) in that class.
  double at_unit_normalisation(HydroModel model, size_t batches,
                               const Checkpoint& checkpoint) const;

private:
  mutable Recent<std::array<double, 6>, double> recent_{16};
};

/// A centrality class as an ensemble (docs/hydro.md). A sample is a number of batches, and each
/// batch is a subtask.
class HydroEnsemble final : public Ensemble, public CollisionClass {
public:
  struct Settings {
    HydroModel model;
    /// dN_ch/deta in 0-5 %. It replaces the model's normalisation.
    std::optional<double> multiplicity;
    HydroAccuracy accuracy;
    double reference_temperature; ///< in GeV, for the fireballs
    std::optional<double> cell{}; ///< in fm, in place of `hydro_cell`
  };

  explicit HydroEnsemble(const Settings& settings,
                         std::shared_ptr<const CentralMultiplicities> central =
                             std::make_shared<CentralMultiplicities>());

  Traits traits() const override;
  std::unique_ptr<const EventSample> sample(const SampleRequest& request,
                                            const Share& share) const override;
  Numbers subtask(const Numbers& description, const Checkpoint& checkpoint) const override;
  std::shared_ptr<const Fireball> fireball(size_t id, const Checkpoint& checkpoint) const override;

  ClassMeans means(const Checkpoint& checkpoint) const override;
  /// Those of the first sample, with one set of weights for all the features.
  std::vector<ListedEvent> listed_events(const Harmonics& harmonics,
                                         const Checkpoint& checkpoint) const override;
  EventFiles event_files(size_t id, const Checkpoint& checkpoint) const override;

  const Settings& settings() const { return settings_; }

private:
  std::shared_ptr<const HydroClass> events(const Checkpoint& checkpoint) const;
  size_t batches() const;
  double cell() const;
  size_t batches_of_normalisation() const;

  Settings settings_;
  std::shared_ptr<const CentralMultiplicities> central_;
  mutable Recent<int, HydroClass> events_{1};
  /// A larger sample asks for the batches of the smaller one again.
  mutable Recent<size_t, Numbers> batches_{256};
};

} // namespace gluonscan
