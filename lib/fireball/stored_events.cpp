#include "fireball/stored_events.hpp"

#include "numerics/recent.hpp"

namespace gluonscan {
namespace {

/// An average visits each event a few times. An ensemble that fits into this many bytes is read
/// only once, and a rank still stays well below 1 GB. Of a larger one, next to nothing would be
/// used again.
constexpr double kept_bytes = 256e6;

size_t events_to_keep(const EventStore& store) {
  const bool all_fit = to_real(store.events.size()) * store.largest_bytes <= kept_bytes;
  return all_fit ? store.events.size() : 1;
}

class StoredEvents final : public Ensemble {
public:
  explicit StoredEvents(EventStore store)
      : store_(std::move(store)), recent_(events_to_keep(store_)) {}

  Traits traits() const override {
    return {.lacks_below = store_.lacks_below, .events = to_real(store_.events.size())};
  }
  std::unique_ptr<const EventSample> sample(const SampleRequest& request,
                                            const Share& /*share*/) const override {
    std::vector<SampledEvent> all;
    for (const StoredEvent& event : store_.events) {
      all.push_back({all.size(), event.weight, {}});
      for (const int n : request.harmonics) {
        all.back().soft_flow.push_back(
            event.soft_flow.at(static_cast<size_t>(n - StoredEvent::lowest_harmonic)));
      }
    }
    return std::make_unique<EventSample>(normalised(std::move(all)));
  }
  std::shared_ptr<const Fireball> fireball(size_t id, const Checkpoint& checkpoint) const override {
    return recent_.get(id, [&] {
      checkpoint();
      return store_.read(id);
    });
  }

private:
  EventStore store_;
  mutable Recent<size_t, Fireball> recent_;
};

} // namespace

std::shared_ptr<const Ensemble> stored_events(EventStore store) {
  return std::make_shared<const StoredEvents>(std::move(store));
}

} // namespace gluonscan
