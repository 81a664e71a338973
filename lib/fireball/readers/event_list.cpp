#include "fireball/readers/event_list.hpp"

#include "errors/error.hpp"
#include "fireball/readers/formats.hpp"
#include "input/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

namespace gluonscan {
namespace {

namespace fs = std::filesystem;

/// In a folder, as `gluonscan medium` writes it.
constexpr const char* list_in_folder = "events.txt";

TableKind event_list_kind() {
  constexpr auto optional = Role::Need::optional;
  return {.key = "events_columns",
          .example = "file, -, weight",
          .roles = {{.names = "file history field_file filename path",
                     .meaning = "the name of a history",
                     .holds_text = true},
                    {"weight weights w Ncoll Nbin", "the weight", "", optional},
                    {.names = "collisions collisions_file collision_file Ncoll_file",
                     .meaning = "the file of collisions",
                     .need = optional,
                     .holds_text = true},
                    {"v2", "v2", "", optional},
                    {"psi2", "the angle of v2", "", optional},
                    {"v3", "v3", "", optional},
                    {"psi3", "the angle of v3", "", optional},
                    {"v4", "v4", "", optional},
                    {"psi4", "the angle of v4", "", optional}}};
}

bool is_folder(const fs::path& path) {
  std::error_code absent;
  return fs::is_directory(path, absent);
}

std::vector<double> angles_in_radians(const Table& table, const Table::Column& column) {
  std::vector<double> angles = table.numbers(column);
  const std::string unit = to_lower(column.unit);
  const bool in_degrees = is_among(unit, "deg degree degrees °");
  if (!in_degrees && !unit.empty() && !is_among(unit, "rad radian radians")) {
    table.refuse_header(table.header_line, cite(column.heading) + " must be in rad or deg");
  }
  for (size_t row = 0; row < angles.size(); ++row) {
    if (unit.empty() && std::abs(angles[row]) > 2.01 * pi) {
      table.refuse_header(table.lines[row],
                          fmt::format("{0} = {1} is more than a turn: write {0}[deg] or {0}[rad]",
                                      column.name, angles[row]));
    }
    angles[row] *= in_degrees ? pi / 180 : 1;
  }
  return angles;
}

void read_soft_flow(const Table& table, const Columns& columns, std::vector<ListedEvent>& events) {
  for (size_t index = 0; index < StoredEvent::harmonics; ++index) {
    const std::string size = fmt::format("v{}", index + StoredEvent::lowest_harmonic);
    const std::string angle = fmt::format("psi{}", index + StoredEvent::lowest_harmonic);
    if (columns.has(size) != columns.has(angle)) {
      table.refuse_header(table.header_line,
                          fmt::format("the columns {} and {} go together", size, angle));
    }
    if (columns.has(size)) {
      const std::vector<double> sizes = columns.values(size);
      const std::vector<double> angles = angles_in_radians(table, columns[angle]);
      for (size_t row = 0; row < events.size(); ++row) {
        events[row].soft_flow[index] = {sizes[row], angles[row]};
      }
    }
  }
}

void read_weights(const Table& table, const Columns& columns, EventList& list) {
  const std::vector<double> weights = columns.values("weight");
  for (size_t row = 0; row < weights.size(); ++row) {
    if (weights[row] < 0 || weights[row] > 1e100) {
      table.refuse_line(table.lines[row], "the weight is below 0, or out of range");
    }
    list.events[row].weight = weights[row];
  }
  const size_t idle =
      std::erase_if(list.events, [](const ListedEvent& event) { return event.weight == 0; });
  if (list.events.empty()) {
    table.refuse_line(0, "every weight is 0");
  }
  if (idle > 0) {
    list.report.notes.push_back(fmt::format(
        "the rows of {} with the weight 0 are left out: {} of {}", table.name, idle, table.rows()));
  }
}

std::string text_of_list(const std::string& path) {
  try {
    return read_text_file(path, max_table_bytes);
  } catch (const InputError& error) {
    throw InputError(error.what() + std::string(". events_file names a list or a folder of "
                                                "histories: a single one takes profile = field"));
  }
}

EventList events_in_table(const std::string& path, const std::string& header) {
  Table table = parse_table({path, text_of_list(path)}, event_list_kind(), header);
  if (!table.has_names && table.columns.size() == 1) {
    assume_header(table, {"file"});
  }
  const Columns columns(table, event_list_kind());
  EventList list{{}, columns.report()};
  for (size_t row = 0; row < table.rows(); ++row) {
    const std::string collisions =
        columns.has("collisions") ? columns["collisions"].cells[row] : "";
    list.events.push_back({columns["file"].cells[row], collisions == "-" ? "" : collisions});
    if (list.events.back().history.empty()) {
      table.refuse_line(table.lines[row], "this row names no history");
    }
  }
  read_soft_flow(table, columns, list.events);
  if (columns.has("weight")) {
    read_weights(table, columns, list);
  }
  return list;
}

/// Every entry counts, since one that was skipped might be a damaged event.
EventList events_in_folder(const std::string& folder) {
  if (!jewel_files(folder).empty()) {
    return {{{"."}}, {.notes = {folder + " holds JEWEL's files Tcontour*, and so is one event"}}};
  }
  EventList list;
  for (const auto& entry : fs::directory_iterator(folder)) {
    if (const std::string name = entry.path().filename(); !name.starts_with('.')) {
      list.events.push_back({name});
    }
  }
  if (list.events.empty()) {
    throw InputError(folder + " is an empty folder: it holds no event");
  }
  std::ranges::sort(list.events, {}, &ListedEvent::history);
  return list;
}

void check_presence(const std::string& path, const std::vector<ListedEvent>& events) {
  std::vector<std::string> faults;
  for (const ListedEvent& event : events) {
    for (const std::string& name : {event.history, event.collisions}) {
      std::error_code error;
      if (std::ranges::any_of(name, [](unsigned char c) { return c < ' '; })) {
        faults.push_back(fmt::format("the name {} holds a control character", cite(name)));
      } else if (!name.empty() && !fs::exists(path_of_listed(path, name), error)) {
        faults.push_back(fmt::format("can't read {}: {}", path_of_listed(path, name),
                                     error ? error.message() : "No such file or directory"));
      } else {
        continue;
      }
      break;
    }
  }
  if (!faults.empty()) {
    refuse_events(path, faults, events.size());
  }
}

} // namespace

EventList read_event_list(const std::string& path, const std::string& header) {
  const std::string inner = path_of_listed(path, list_in_folder);
  EventList list;
  if (!is_folder(path)) {
    list = events_in_table(path, header);
  } else if (!is_folder_of_events(path)) {
    list = events_in_table(inner, header);
    list.report.notes.push_back(
        fmt::format("the events of {} are those that {} lists", path, inner));
  } else if (header.empty()) {
    list = events_in_folder(path);
  } else {
    throw InputError(path + " is a folder, with no columns for events_columns to name");
  }
  check_presence(path, list.events);
  return list;
}

bool is_folder_of_events(const std::string& path) {
  std::error_code absent;
  return is_folder(path) && !fs::exists(path_of_listed(path, list_in_folder), absent);
}

std::string path_of_listed(const std::string& list, const std::string& name) {
  return (is_folder(list) ? fs::path(list) : fs::path(list).parent_path()) / name;
}

void refuse_events(const std::string& list, const std::vector<std::string>& faults, size_t events) {
  constexpr size_t most_named = 5;
  std::string message =
      fmt::format("{} of the {} events of {} can't be used:", faults.size(), events, list);
  for (size_t i = 0; i < std::min(faults.size(), most_named); ++i) {
    message += "\n  " + faults[i];
  }
  if (faults.size() > most_named) {
    message += fmt::format("\n  and {} more", faults.size() - most_named);
  }
  if (is_folder_of_events(list)) {
    message += "\nEvery entry of a folder counts as an event. To choose among them, or to reach "
               "files in their subfolders, give a list";
  }
  throw InputError(message);
}

} // namespace gluonscan
