#include "choices/media/event_catalogue.hpp"
#include "choices/media/own_temperature.hpp"
#include "choices/registry/registry.hpp"
#include "choices/registry/table_report.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

constexpr std::string_view own_temperatures = "Each history has its own, so leave the key out";

/// What all the cases of a scan share.
struct UserEvents {
  LargeFile list;
  EventCatalogue catalogue;
  std::shared_ptr<const Ensemble> ensemble;
};

EventStore store_of(const std::vector<EventRecord>& records, const EventFiles& files,
                    const FieldReader& reader) {
  EventStore store;
  for (const EventRecord& record : records) {
    StoredEvent& event = store.events.emplace_back(StoredEvent{record.listed.weight, {}});
    for (size_t i = 0; i < StoredEvent::harmonics; ++i) {
      const auto [size, angle] = record.listed.soft_flow[i];
      event.soft_flow[i] =
          size * std::polar(1.0, to_real(i + StoredEvent::lowest_harmonic) * angle);
    }
    store.largest_bytes = std::max(store.largest_bytes, record.bytes);
    store.lacks_below = std::max(store.lacks_below, record.lacks_below / nominal_temperature);
  }
  store.read = [=](size_t index) {
    return reread_event(records.at(index), files, nominal_temperature, reader);
  };
  return store;
}

std::shared_ptr<const UserEvents> user_events(const Inputs& inputs) {
  const LargeFile& list = inputs.scan.files.at("events_file");
  if (list.text.empty()) { // The program makes the catalogue itself, and a database keeps it.
    catalogue_events(inputs.scan, [&](Names questions) {
      for (std::string& question : questions) {
        question = answer_on_event(question, inputs.read_field);
      }
      return questions;
    });
  }
  EventCatalogue catalogue = catalogue_in(list);
  auto ensemble =
      stored_events(store_of(catalogue.records, event_files_of(inputs.scan), inputs.read_field));
  return std::make_shared<const UserEvents>(
      UserEvents{list, std::move(catalogue), std::move(ensemble)});
}

void require_flow(const Scan& scan, const UserEvents& events) {
  Names faults;
  for (const EventRecord& record : events.catalogue.records) {
    if (!record.has_flow) {
      faults.push_back(fmt::format("{} needs a history with flow, and {} has none",
                                   scan.describe("flow"),
                                   path_of_listed(events.list.path, record.listed.history)));
    }
  }
  if (!faults.empty()) {
    refuse_events(events.list.path, faults, events.catalogue.records.size());
  }
}

void describe_events(const Inputs& inputs, const UserEvents& events) {
  const auto sample = events.ensemble->sample({}, {});
  double squares = 0;
  for (const SampledEvent& event : sample->events()) {
    squares += square(event.weight);
  }
  auto& facts = inputs.remarks.facts;
  facts.emplace_back("events", fmt::format("{}: {}. With their weights they count as {:.1f}",
                                           events.list.path, events.list.content, 1 / squares));
  tell(inputs, events.catalogue.report);
  const auto [coolest, hottest] =
      std::ranges::minmax(events.catalogue.records, {}, &EventRecord::hottest);
  facts.emplace_back("hottest",
                     fmt::format("from T = {:.4g} GeV in {} to {:.4g} GeV in {}", coolest.hottest,
                                 coolest.listed.history, hottest.hottest, hottest.listed.history));
}

Geometry read_events(Inputs& inputs, const Scattering& scattering) {
  use_own_temperatures(inputs, scattering, own_temperatures);
  const auto events = inputs.readings->once("events_file", [&] { return user_events(inputs); });
  inputs.scan.files.at("events_file") = events->list;
  if (inputs.scan.choice("flow") == "on") {
    require_flow(inputs.scan, *events);
  }
  describe_events(inputs, *events);
  return {fireball_time_dependence, [ensemble = events->ensemble](Setup&) {
            return [ensemble](const Shared&) { return ensemble; };
          }};
}

std::vector<Default> events_defaults(const Scan& scan) {
  std::vector<Default> defaults = fireball_defaults(scan);
  defaults.push_back({"harmonics", "2, 3"});
  return defaults;
}

void check_events(const Scan& scan) {
  scan.require_one_of({"events_file"}, "profile");
  refuse_one_temperature(scan, own_temperatures); // before the events are read
}

} // namespace

void declare_events(Registry& registry) {
  registry.add_key({.name = "events_file",
                    .kind = Key::Kind::file,
                    .place = 134,
                    .group = help::fireball,
                    .meaning = "a list or a folder of hydro histories, for profile = events",
                    .format_version = 3});
  registry.add_key({.name = "events_columns",
                    .kind = Key::Kind::text,
                    .place = 135,
                    .group = help::fireball,
                    .meaning = "a header for the list of events, such as 'file, -, weight'",
                    .format_version = 3});
  registry.add_medium({.about = {.name = "events",
                                 .summary = "the average over many hydro histories from files",
                                 .keys = with_refused_temperature(
                                     {"screening", "mD", "early", "flow", "events_file",
                                      "events_columns", "field_columns", "collisions_columns"}),
                                 .demands = {feature::changing_medium},
                                 .defaults = events_defaults,
                                 .check = check_events,
                                 .format_version = 3},
                       .is_fireball = true,
                       .read = read_events});
}

} // namespace gluonscan
