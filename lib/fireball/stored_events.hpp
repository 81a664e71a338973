#pragma once

#include "fireball/ensemble.hpp"

namespace gluonscan {

/// What an average must know of an event before it reads its history.
struct StoredEvent {
  static constexpr int lowest_harmonic = 2;
  static constexpr size_t harmonics = 3;

  double weight;                            ///< in any unit
  std::array<Complex, harmonics> soft_flow; ///< v_n exp(i n Psi_n), from the lowest n on
};

struct EventStore {
  std::vector<StoredEvent> events;
  /// Reads the event with this index. Many threads may call it at once.
  std::function<std::shared_ptr<const Fireball>(size_t)> read;
  double largest_bytes = 0; ///< that one of them takes in memory
  double lacks_below = 0;   ///< as in `Ensemble::Traits`
};

/// The ensemble of all these events. It holds only the few that were read last.
std::shared_ptr<const Ensemble> stored_events(EventStore store);

} // namespace gluonscan
