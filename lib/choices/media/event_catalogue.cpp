#include "choices/media/event_catalogue.hpp"

#include "choices/media/history_checks.hpp"
#include "errors/error.hpp"
#include "input/text.hpp"

#include <fmt/format.h>

#include <set>

namespace gluonscan {
namespace {

/// ASCII's separator, between the parts of a question or of an answer.
constexpr char part_separator = '\x1f';
/// These start the lines of a catalogue that follow its records.
constexpr std::string_view note_mark = "# note: ";
constexpr std::string_view warning_mark = "# warning: ";
constexpr std::string_view columns_mark = "# columns: ";

std::string joined(const Names& parts) { return join(parts, std::string(1, part_separator)); }

Names marked(const TableReport& report) {
  Names lines;
  const auto add = [&](std::string_view mark, std::string text) {
    std::ranges::replace(text, '\n', ' ');
    lines.push_back(std::string(mark) + text);
  };
  std::ranges::for_each(report.notes, std::bind_front(add, note_mark));
  std::ranges::for_each(report.warnings, std::bind_front(add, warning_mark));
  if (!report.columns.empty()) {
    add(columns_mark, report.columns);
  }
  return lines;
}

/// Returns false if the line has no mark.
bool add_marked(TableReport& report, std::string_view line) {
  if (line.starts_with(note_mark)) {
    report.notes.emplace_back(line.substr(note_mark.size()));
  } else if (line.starts_with(warning_mark)) {
    report.warnings.emplace_back(line.substr(warning_mark.size()));
  } else if (line.starts_with(columns_mark)) {
    report.columns = line.substr(columns_mark.size());
  } else {
    return false;
  }
  return true;
}

Inspection inspection_in(std::string_view answer) {
  const auto parts = split(answer, part_separator);
  Inspection found{record_from(parts.at(0)), std::string(parts.at(1))};
  for (const std::string_view line : std::span(parts).subspan(2)) {
    add_marked(found.report, line);
  }
  return found;
}

/// What a remark says of any event: its words, without the event's files and without numbers.
std::string gist_of(std::string remark, const ListedEvent& event, const std::string& list) {
  for (const std::string& name : {event.collisions, event.history}) {
    const std::string path = path_of_listed(list, name);
    for (size_t at = 0; !name.empty() && (at = remark.find(path)) != std::string::npos;) {
      remark.erase(at, path.size());
    }
  }
  std::erase_if(remark, [](char c) { return !is_letter(c); });
  return remark;
}

/// Of the remarks that say the same, the first stands for all.
void sum_up(Names TableReport::*kind, const std::vector<Inspection>& all, const std::string& list,
            TableReport& summary) {
  struct Tally {
    std::string first;
    std::set<const Inspection*> events;
  };
  std::vector<Tally> tallies;
  std::map<std::string, size_t> places; // by gist
  for (const Inspection& one : all) {
    for (const std::string& remark : one.report.*kind) {
      const auto [place, is_new] =
          places.try_emplace(gist_of(remark, one.record.listed, list), tallies.size());
      if (is_new) {
        tallies.push_back({remark, {}});
      }
      tallies[place->second].events.insert(&one);
    }
  }
  for (const auto& [first, events] : tallies) {
    (summary.*kind)
        .push_back(events.size() == 1 ? first
                                      : fmt::format("in {} of the {} events, as in the first: {}",
                                                    events.size(), all.size(), first));
  }
}

/// Weights that the list leaves open must be of one kind, or they can't be compared.
void check_default_weights(const std::string& list, const std::vector<EventRecord>& records,
                           Names& warnings) {
  const auto kind_of = [](const EventRecord& record) -> std::string_view {
    return record.listed.collisions.empty() ? "no file of collisions"
           : record.collision_points > 0    ? "a list of collisions"
                                            : "a density of collisions";
  };
  const EventRecord& first = records[0];
  for (const EventRecord& record : records) {
    if (kind_of(record) != kind_of(first)) {
      throw InputError(fmt::format("{} needs a column weight, since {} has {} and {} has {}", list,
                                   first.listed.history, kind_of(first), record.listed.history,
                                   kind_of(record)));
    }
  }
  const auto [earliest, latest] = std::ranges::minmax(records, {}, &EventRecord::first_time);
  if (first.listed.collisions.empty() && latest.first_time > 1.01 * earliest.first_time) {
    warnings.push_back(fmt::format(
        "the events of {} start at different times, from {:.4g} fm ({}) to {:.4g} fm ({}), so the "
        "integral of T^6 gives the later ones too little weight: give a column weight",
        list, earliest.first_time, earliest.listed.history, latest.first_time,
        latest.listed.history));
  }
}

void warn_of_copies(const std::string& list, const std::vector<EventRecord>& records,
                    Names& warnings) {
  std::map<std::string, std::string> names; // by checksum
  std::string example;
  for (const EventRecord& record : records) {
    const auto [known, is_new] = names.try_emplace(record.checksum, record.listed.history);
    if (!is_new && example.empty()) {
      example = fmt::format("{} is the same as {}", record.listed.history, known->second);
    }
  }
  if (!example.empty()) {
    warnings.push_back(fmt::format("only {} of the {} histories of {} differ ({}), so the "
                                   "statistical error comes out too small",
                                   names.size(), records.size(), list, example));
  }
}

/// It covers all that the user gave, except where the files lie and what they are called.
std::string checksum_of_events(const std::vector<ListedEvent>& given,
                               const std::vector<EventRecord>& records) {
  std::string text;
  for (size_t i = 0; i < records.size(); ++i) {
    text += fmt::format("{} {} {}", records[i].checksum, records[i].collisions_checksum,
                        given[i].weight);
    for (const auto& [size, angle] : given[i].soft_flow) {
      text += fmt::format(" {} {}", size, angle);
    }
    text += '\n';
  }
  return text_checksum(text);
}

std::vector<Inspection> inspect_all(const Scan& scan, const std::vector<ListedEvent>& events,
                                    const EventInspector& inspector) {
  const EventFiles files = event_files_of(scan);
  const std::string coldest = fmt::format("{}", coldest_in_file(scan, 1));
  Names questions;
  for (const ListedEvent& event : events) {
    questions.push_back(joined(
        {line_of({event}), coldest, files.field_columns, files.collisions_columns, files.list}));
  }
  std::vector<Inspection> all;
  Names faults;
  for (const std::string& answer : inspector(questions)) {
    if (const Inspection& one = all.emplace_back(inspection_in(answer)); !one.fault.empty()) {
      faults.push_back(one.fault);
    }
  }
  if (!faults.empty()) {
    refuse_events(files.list, faults, events.size());
  }
  return all;
}

} // namespace

std::string answer_on_event(const std::string& question, const FieldReader& reader) {
  auto parts = split(question, part_separator);
  std::string_view coldest = parts.at(1);
  const EventFiles files{std::string(parts.at(4)), std::string(parts[2]), std::string(parts[3])};
  const Inspection found =
      inspect_event(record_from(parts[0]).listed, files, take_number(coldest).value_or(0), reader);
  Names answer{line_of(found.record), found.fault};
  std::ranges::move(marked(found.report), std::back_inserter(answer));
  return joined(answer);
}

void catalogue_events(Scan& scan, const EventInspector& inspector) {
  LargeFile& file = scan.files.at("events_file");
  auto [given, report] = read_event_list(file.path, scan.choice("events_columns"));
  if (scan.has("collisions_columns") &&
      std::ranges::all_of(given, &std::string::empty, &ListedEvent::collisions)) {
    throw InputError(fmt::format("{} needs a column collisions in {}",
                                 scan.mention("collisions_columns"), file.path));
  }
  const std::vector<Inspection> all = inspect_all(scan, given, inspector);
  std::vector<EventRecord> records(all.size());
  std::ranges::transform(all, records.begin(), &Inspection::record);
  sum_up(&TableReport::notes, all, file.path, report);
  sum_up(&TableReport::warnings, all, file.path, report);
  if (std::isnan(given[0].weight)) {
    check_default_weights(file.path, records, report.warnings);
  }
  warn_of_copies(file.path, records, report.warnings);

  Names lines{header_of_records()};
  std::ranges::transform(records, std::back_inserter(lines), line_of);
  std::ranges::move(marked(report), std::back_inserter(lines));
  file.text = join(lines, "\n") + "\n";
  file.checksum = checksum_of_events(given, records);
  file.content =
      fmt::format("{} event{}, {} with flow", records.size(), records.size() == 1 ? "" : "s",
                  std::ranges::count(records, true, &EventRecord::has_flow));
}

EventCatalogue catalogue_in(const LargeFile& list) {
  EventCatalogue catalogue;
  const auto lines = words(list.text, "\n");
  for (size_t i = 1; i < lines.size(); ++i) {
    if (!add_marked(catalogue.report, lines[i])) {
      catalogue.records.push_back(record_from(lines[i]));
    }
  }
  if (catalogue.records.empty()) {
    throw Error("the record of the events is damaged");
  }
  return catalogue;
}

EventFiles event_files_of(const Scan& scan) {
  return {scan.files.at("events_file").path, scan.choice("field_columns"),
          scan.choice("collisions_columns")};
}

} // namespace gluonscan
