#include "scan/scan_file.hpp"

#include "choices/built_in.hpp"
#include "input/text.hpp"
#include "scan/default_comments.hpp"
#include "scan/defaults.hpp"
#include "scan/key_values.hpp"
#include "scan/labels.hpp"
#include "scan/options.hpp"

#include <fmt/format.h>

#include <filesystem>

namespace gluonscan {
namespace {

/// Where the keys that name files find them.
struct FileSource {
  std::function<TableFile(const Setting&)> table;
  std::function<LargeFile(const Setting&)> large_file;
};

void add_numbers(Scan& scan, const Key& key, const Setting& setting) {
  const Names ranges = key.takes_ranges ? read_ranges(key, setting) : Names();
  scan.axes.push_back(ranges.empty() ? Axis{key.name, read_numbers(key, setting)}
                                     : labelled_axis(key.name, ranges));
}

void add_choices(Scan& scan, const Key& key, const Setting& setting) {
  const Names chosen = read_choice_list(key, setting);
  if (chosen.size() == 1) {
    scan.choices[key.name] = chosen[0];
  } else if (key.name == "observable") {
    throw InputError("it takes one value a scan, as each observable has its own outputs");
  } else {
    scan.axes.push_back(labelled_axis(key.name, chosen));
  }
}

void apply(Scan& scan, const Setting& setting, const FileSource& source) {
  const Key& key = registry().key(setting.key);
  if (trim(unquote(setting.value)).empty()) {
    throw InputError("there is no value");
  }
  switch (key.kind) {
  case Key::Kind::axis:
    add_numbers(scan, key, setting);
    break;
  case Key::Kind::choice:
    add_choices(scan, key, setting);
    break;
  case Key::Kind::set:
    scan.choices[key.name] = read_set(key, setting);
    break;
  case Key::Kind::text:
    scan.choices[key.name] = read_line(setting);
    break;
  case Key::Kind::table:
    scan.tables[key.name] = source.table(setting);
    break;
  case Key::Kind::file:
    scan.files[key.name] = source.large_file(setting);
    break;
  case Key::Kind::methods:
    scan.methods = read_choices(key, setting);
    break;
  case Key::Kind::tolerance:
    (key.name == "tolerance" ? scan.tolerance : scan.tolerances[key.name]) =
        read_numbers(key, setting).values[0];
    break;
  }
}

Scan make_scan(const std::vector<Setting>& settings, const FileSource& source) {
  Scan scan;
  for (const Setting& setting : settings) {
    try {
      apply(scan, setting, source);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}{}: {}", setting.place.empty() ? "--" : setting.place + ": ",
                                   setting.key, error.what()));
    }
    scan.places[setting.key] = setting.place;
  }
  if (scan.choice("observable").empty()) {
    throw InputError("observable is missing: give " +
                     in_prose(registry().key("observable").choices, "or"));
  }
  add_defaults(scan);
  return scan;
}

/// A database holds a small text under the key's name. A path loses what a scan file can't hold.
std::string name_in_text(const Key& key, const LargeFile& file) {
  if (!file.text.empty()) {
    return key.name + ".txt";
  }
  std::string path = file.path;
  std::ranges::replace_if(
      path, [](char c) { return c == '"' || static_cast<unsigned char>(c) < ' '; }, '?');
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) || c == '/' || c == '.' || c == '_' || c == '-';
  };
  return std::ranges::all_of(path, is_plain) ? path : '"' + decode_text(path, "a path") + '"';
}

} // namespace

Scan read_scan(const std::string& path, const std::vector<Setting>& flags,
               const GivenFiles& given) {
  const std::string text = path.empty() ? "" : read_text_file(path, max_scan_bytes);
  const auto path_of = [&](const Setting& setting) {
    const std::filesystem::path file(unquote(setting.value));
    return (setting.place.empty() ? file : std::filesystem::path(path).parent_path() / file)
        .string();
  };
  const FileSource source{
      [&](const Setting& setting) {
        if (given.tables.contains(setting.key)) {
          return given.tables.at(setting.key);
        }
        return TableFile{path_of(setting), read_text_file(path_of(setting), max_table_bytes)};
      },
      [&](const Setting& setting) {
        if (given.files.contains(setting.key)) {
          return given.files.at(setting.key);
        }
        return LargeFile{path_of(setting), field_checksum(path_of(setting))};
      }};
  Scan scan = make_scan(merge_settings(parse_ini(text, path), flags), source);
  scan.typed = text + (text.empty() || text.ends_with('\n') ? "" : "\n");
  for (const Setting& flag : flags) {
    scan.typed += decode_text(fmt::format("--{} {}\n", flag.key, flag.value), "a flag");
  }
  return scan;
}

Scan parse_scan(std::string_view text, std::string_view name,
                const std::map<std::string, TableFile>& tables) {
  const auto table_of = [&](const Setting& setting) {
    const auto found = tables.find(setting.key);
    if (found == tables.end()) {
      throw InputError("the table is missing");
    }
    return found->second;
  };
  const auto file_of = [](const Setting& setting) {
    return LargeFile{std::string(unquote(setting.value)), ""};
  };
  Scan scan = make_scan(merge_settings(parse_ini(text, name), {}), {table_of, file_of});
  scan.typed = text;
  return scan;
}

std::string resolved_text(const Scan& scan) {
  const int format = format_version_of(scan);
  const std::vector<DefaultTexts> cases = defaults_by_case(scan);
  std::string text;
  for (const Key& key : registry().keys()) {
    if (key.format_version > format) { // The readers of this format would refuse it.
      continue;
    }
    const auto line = [&](const std::string& value) { text += key.name + " = " + value + "\n"; };
    if (const Axis* axis = scan.axis(key.name)) {
      line(axis->list.text);
    } else if (scan.choices.contains(key.name)) {
      line(scan.choice(key.name));
    } else if (scan.tables.contains(key.name)) { // A database holds the table under this name.
      line(key.name + ".txt");
    } else if (scan.files.contains(key.name)) {
      line(name_in_text(key, scan.files.at(key.name)));
    } else if (key.kind == Key::Kind::methods) {
      line(join(scan.methods, ", "));
    } else if (key.name == "tolerance" || scan.tolerances.contains(key.name)) {
      line(fmt::format("{}", scan.tolerance_of(key.name)));
    } else if (key.format_version == 1 || format >= 3) { // An older format keeps its own text.
      text += comment_on_default(cases, key.name);
    }
  }
  return text;
}

} // namespace gluonscan
