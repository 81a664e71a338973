#pragma once

#include "choices/media/event_catalogue.hpp"
#include "parallel/world.hpp"

namespace gluonscan {

/// Reading the events may take minutes, so this throws first if the scan's keys don't fit together.
void check_keys_before_events(const Scan& scan);

/// The files and folders of the events in a scan's `events_file`, once it has its catalogue.
Names paths_of_events(const LargeFile& list);

/// An EventInspector for one process. It throws Stopped at a signal.
Names inspect_events_alone(const Names& questions);

/// The check of a user's events before a run. Each is read by one rank.
class EventCheck {
public:
  EventCheck(const World& world, std::function<bool()> wants_stop)
      : world_(world), wants_stop_(std::move(wants_stop)) {}

  /// For the master, which may call it once. It must not outlive this object.
  EventInspector inspector();
  /// On every rank, and on the master once it has read the scan. The others do their part in here.
  void join();

  /// On the master: notes the catalogue of its scan, if that has one.
  void keep(const Scan& scan);
  /// On every rank: takes the master's catalogue.
  void share();
  /// A database's scan, with the events where they lie now.
  Scan relocated(Scan scan) const;

private:
  Names answer_together(const Names& of_master) const;

  const World& world_;
  std::function<bool()> wants_stop_;
  bool has_asked_ = false;
  std::optional<LargeFile> list_;
};

} // namespace gluonscan
