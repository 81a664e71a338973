#pragma once

#include "fireball/field_grid.hpp"
#include "fireball/fireball.hpp"
#include "numerics/packing.hpp"

#include <memory>

/// The events that an observable of the fireball is averaged over (docs/raa.md).
namespace gluonscan {

/// The orders n of the anisotropies v_n that are asked for.
using Harmonics = std::vector<int>;

struct SampledEvent {
  size_t id;     ///< for `Ensemble::fireball`
  double weight; ///< its share of the hard collisions
  /// v_n exp(i n Psi_n) of the soft hadrons, for each harmonic, over the ensemble's root mean
  /// square of v_n.
  std::vector<Complex> soft_flow;
};

/// The events that stand for an ensemble, and what a mean over them tells of the ensemble's mean.
/// In both functions, `harmonic` is the n of a quantity that holds the soft flow v_n, and else 0.
class EventSample {
public:
  explicit EventSample(std::vector<SampledEvent> events) : events_(std::move(events)) {}
  EventSample(const EventSample&) = delete;
  EventSample& operator=(const EventSample&) = delete;
  virtual ~EventSample() = default;

  /// Their weights add up to 1.
  const std::vector<SampledEvent>& events() const { return events_; }

  /// The weight of each event in the best estimate of a mean. They add up to 1.
  virtual std::vector<double> weights(int harmonic) const;
  /// The standard error of that mean of these values, one an event. By default the events are
  /// independent draws.
  virtual double standard_error(std::span<const double> values, int harmonic) const;

private:
  std::vector<SampledEvent> events_;
};

/// What a sample of events is to serve.
struct SampleRequest {
  Harmonics harmonics;
  /// Each step has about twice the events of the one before. Events that it keeps must keep their
  /// ids, or their work is done again.
  size_t step = 0;
};

/// Many threads may use one at once. It is cheap to make: the work lies in its functions.
class Ensemble {
public:
  struct Traits {
    /// The last step of `SampleRequest`. At 0, if `is_complete`, the sample is the whole ensemble,
    /// so that its scatter is no error of the mean.
    size_t last_step = 0;
    bool is_complete = true;
    /// A bound on the relative error that the events' own numerics leave in a parton's energy loss.
    double numerical_error = 0;
    /// Over the reference temperature: the events lack the cells that are colder.
    double lacks_below = 0;
    /// For an estimate of the work: the events at step 0, and what it takes to make one of them, in
    /// units of a static spectrum.
    double events = 1;
    double cost_of_an_event = 0;
  };

  Ensemble() = default;
  Ensemble(const Ensemble&) = delete;
  Ensemble& operator=(const Ensemble&) = delete;
  virtual ~Ensemble() = default;

  virtual Traits traits() const { return {}; }
  /// Long work goes through `share`, which has `subtask` called for each piece.
  virtual std::unique_ptr<const EventSample> sample(const SampleRequest& request,
                                                    const Share& share) const = 0;
  /// Its result must follow from the description and the ensemble alone.
  virtual Numbers subtask(const Numbers& description, const Checkpoint& checkpoint) const;
  /// Makes or reads an event. It may be called on a rank that has never called `sample`.
  virtual std::shared_ptr<const Fireball> fireball(size_t id,
                                                   const Checkpoint& checkpoint) const = 0;
};

/// Scales the weights to a sum of 1, and each harmonic's soft flow to a mean square of 1. A
/// harmonic that vanishes in every event has no direction, and gets that of the x axis.
std::vector<SampledEvent> normalised(std::vector<SampledEvent> events);

/// The ensemble of one event, whose soft flow is its eccentricity. It is made when it is needed.
std::shared_ptr<const Ensemble> single_event(std::function<std::shared_ptr<const Fireball>()> make,
                                             double lacks_below = 0);

/// The same events with the hard collisions of a table.
std::shared_ptr<const Ensemble> with_collisions(std::shared_ptr<const Ensemble> ensemble,
                                                FieldGrid density);

} // namespace gluonscan
