#pragma once

#include "choices/media/event_record.hpp"

/// Before any work, each of a user's events is read once. What that shows is kept as a text, in the
/// scan's `events_file` and so in the database. Ranks and later commands need only that catalogue.
namespace gluonscan {

struct EventCatalogue {
  std::vector<EventRecord> records;
  TableReport report; ///< with one remark for all the events that it holds for
};

/// Gives `answer_on_event` of each question, in their order. It may share them among ranks.
using EventInspector = std::function<Names(const Names& questions)>;

/// Inspects one event. A question says all there is to know, and neither text holds a null.
std::string answer_on_event(const std::string& question, const FieldReader& reader);

/// Fills the text, the checksum and the content of the scan's `events_file`. Throws an InputError
/// that names the events which can't be used.
void catalogue_events(Scan& scan, const EventInspector& inspector);

/// From that text.
EventCatalogue catalogue_in(const LargeFile& list);

EventFiles event_files_of(const Scan& scan);

} // namespace gluonscan
