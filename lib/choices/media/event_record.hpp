#pragma once

#include "choices/registry/field_reader.hpp"
#include "fireball/readers/event_list.hpp"

/// One of a user's events: what is learnt from reading it once, and how it is read again.
namespace gluonscan {

/// Once it is inspected, `listed` lacks no number.
struct EventRecord {
  ListedEvent listed;
  std::string checksum{}; ///< of the history
  std::string collisions_checksum{};
  double first_time = 0;       ///< in fm
  double hottest = 0;          ///< in GeV
  double lacks_below = 0;      ///< as in `FieldFile`
  double collision_points = 0; ///< if its collisions are a list
  double bytes = 0;            ///< in memory
  bool has_flow = false;
};

/// A record as the cells of a line, which tabs set apart, and the header of such lines.
std::string line_of(const EventRecord& record);
EventRecord record_from(std::string_view line);
std::string header_of_records();

/// What the keys say of the files of all events.
struct EventFiles {
  std::string list; ///< the path of events_file
  std::string field_columns;
  std::string collisions_columns;
};

struct Inspection {
  EventRecord record;
  std::string fault{}; ///< why the event can't be used, if it can't
  TableReport report{};
};

/// Reads an event. `coldest` is the lowest T_end of the scan, in GeV.
Inspection inspect_event(const ListedEvent& event, const EventFiles& files, double coldest,
                         const FieldReader& reader);

/// Reads it again, with its temperatures over `reference` in GeV. Throws an InputError if one of
/// its files has changed.
std::shared_ptr<const Fireball> reread_event(const EventRecord& record, const EventFiles& files,
                                             double reference, const FieldReader& reader);

/// The CRC-32 and the length of a text, in the form of `field_checksum`.
std::string text_checksum(std::string_view text);

} // namespace gluonscan
