#pragma once

#include "fireball/stored_events.hpp"
#include "input/columns.hpp"

/// The list or the folder that the key events_file names (docs/events.md).
namespace gluonscan {

/// A number that the list doesn't give is NaN.
struct ListedEvent {
  struct Flow {
    double size = not_a_number;  ///< v_n
    double angle = not_a_number; ///< Psi_n, in radians
  };

  std::string history;      ///< a file or a folder, as the list spells it
  std::string collisions{}; ///< empty if there is no such file
  double weight = not_a_number;
  std::array<Flow, StoredEvent::harmonics> soft_flow{};
};

struct EventList {
  std::vector<ListedEvent> events; ///< at least one, and none of weight 0
  TableReport report;
};

/// Reads no event, but refuses the list if a file of one is missing. `header`, unless it is empty,
/// replaces the list's own.
EventList read_event_list(const std::string& path, const std::string& header);

/// Whether this is a folder without a list, so that each of its entries is an event.
bool is_folder_of_events(const std::string& path);

/// Where the file lies that the list or the folder `list` calls `name`.
std::string path_of_listed(const std::string& list, const std::string& name);

/// One message for the faults of several events, of which there are `events` in all.
[[noreturn]] void refuse_events(const std::string& list, const std::vector<std::string>& faults,
                                size_t events);

} // namespace gluonscan
