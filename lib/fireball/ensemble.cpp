#include "fireball/ensemble.hpp"

#include "fireball/eccentricity.hpp"
#include "fireball/given_collisions.hpp"
#include "numerics/recent.hpp"

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

/// A smaller soft flow is the rounding of a symmetric medium.
constexpr double least_soft_flow = 1e-9;

class SingleEvent final : public Ensemble {
public:
  SingleEvent(std::function<std::shared_ptr<const Fireball>()> make, double lacks_below)
      : make_(std::move(make)), lacks_below_(lacks_below) {}

  Traits traits() const override { return {.lacks_below = lacks_below_}; }
  std::unique_ptr<const EventSample> sample(const SampleRequest& request,
                                            const Share& /*share*/) const override {
    return std::make_unique<EventSample>(
        normalised({{0, 1, eccentricities(*fireball(0, {}), request.harmonics)}}));
  }
  std::shared_ptr<const Fireball> fireball(size_t /*id*/,
                                           const Checkpoint& /*checkpoint*/) const override {
    return made_.get(0, make_);
  }

private:
  std::function<std::shared_ptr<const Fireball>()> make_;
  mutable Recent<int, Fireball> made_{1};
  double lacks_below_;
};

class WithCollisions final : public Ensemble {
public:
  WithCollisions(std::shared_ptr<const Ensemble> events, FieldGrid density)
      : events_(std::move(events)), density_(std::move(density)) {}

  Traits traits() const override { return events_->traits(); }
  std::unique_ptr<const EventSample> sample(const SampleRequest& request,
                                            const Share& share) const override {
    return events_->sample(request, share);
  }
  Numbers subtask(const Numbers& description, const Checkpoint& checkpoint) const override {
    return events_->subtask(description, checkpoint);
  }
  std::shared_ptr<const Fireball> fireball(size_t id, const Checkpoint& checkpoint) const override {
    return std::make_shared<const GivenCollisions>(events_->fireball(id, checkpoint), density_);
  }

private:
  std::shared_ptr<const Ensemble> events_;
  FieldGrid density_;
};

} // namespace

std::vector<double> EventSample::weights(int /*harmonic*/) const {
  std::vector<double> found(events_.size());
  std::ranges::transform(events_, found.begin(), &SampledEvent::weight);
  return found;
}

double EventSample::standard_error(std::span<const double> values, int harmonic) const {
  if (events_.size() < 2) {
    return infinity;
  }
  const std::vector<double> shares = weights(harmonic);
  const double mean = std::inner_product(shares.begin(), shares.end(), values.begin(), 0.0);
  double variance = 0;
  for (size_t i = 0; i < shares.size(); ++i) {
    // An event pulls the mean towards itself, so it seems closer than it is.
    variance += square(shares[i] * (values[i] - mean)) / std::max(1 - shares[i], 1e-300);
  }
  return std::sqrt(variance);
}

Numbers Ensemble::subtask(const Numbers& /*description*/, const Checkpoint& /*checkpoint*/) const {
  throw std::logic_error("this ensemble has no subtasks");
}

std::vector<SampledEvent> normalised(std::vector<SampledEvent> events) {
  double total = 0;
  for (const SampledEvent& event : events) {
    total += event.weight;
  }
  for (SampledEvent& event : events) {
    event.weight /= total;
  }
  for (size_t n = 0; n < events.at(0).soft_flow.size(); ++n) {
    double mean_square = 0;
    for (const SampledEvent& event : events) {
      mean_square += event.weight * std::norm(event.soft_flow[n]);
    }
    const double size = std::sqrt(mean_square);
    for (SampledEvent& event : events) {
      event.soft_flow[n] = size > least_soft_flow ? event.soft_flow[n] / size : 1;
    }
  }
  return events;
}

std::shared_ptr<const Ensemble> single_event(std::function<std::shared_ptr<const Fireball>()> make,
                                             double lacks_below) {
  return std::make_shared<const SingleEvent>(std::move(make), lacks_below);
}

std::shared_ptr<const Ensemble> with_collisions(std::shared_ptr<const Ensemble> ensemble,
                                                FieldGrid density) {
  return std::make_shared<const WithCollisions>(std::move(ensemble), std::move(density));
}

} // namespace gluonscan
