#include "scan/scan.hpp"

#include "errors/error.hpp"
#include "input/table.hpp"
#include "input/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <functional>

namespace gluonscan {
namespace {

using TableSource = std::function<TableFile(const Setting&)>;

void check_domain(const Key& key, double value) {
  const auto require = [&](bool holds, const char* what) {
    if (!holds) {
      throw InputError(fmt::format("it must be {}, not {}", what, value));
    }
  };
  using enum Key::Domain;
  require(std::isfinite(value) || key.domain == up_to_infinity, "finite");
  require(value > 0 || (key.domain != positive && key.domain != up_to_infinity), "above 0");
  require(value >= 0 || key.domain != from_zero, "0 or more");
  require(value >= 2 || key.domain != from_two, "2 or more");
  require((value > 0 && value < 1) || key.domain != fraction, "between 0 and 1");
}

ValueList read_numbers(const Key& key, const Setting& setting) {
  ValueList list = parse_values(setting.value, key.unit, setting.place.empty());
  std::vector<double> sorted = list.values;
  std::sort(sorted.begin(), sorted.end());
  check_domain(key, sorted.front());
  check_domain(key, sorted.back());
  if (const auto twice = std::adjacent_find(sorted.begin(), sorted.end()); twice != sorted.end()) {
    throw InputError(fmt::format("the value {} stands twice", *twice));
  }
  if (key.kind == Key::Kind::number && sorted.size() > 1) {
    throw InputError("it takes one number");
  }
  return list;
}

std::string read_choice(const Key& key, std::string_view typed) {
  std::string name = fold_name(typed);
  std::erase_if(name, [](char c) { return std::string_view("\"'[]()").find(c) < 6; });
  name = name == "g>qqbar" ? "g>qq" : name;
  for (const std::string& choice : key.choices) {
    if (fold_name(choice) == name) {
      return choice;
    }
  }
  if (typed.ends_with('-')) {
    throw InputError("in a shell the > of a channel needs quotes, as in 'g->gg'");
  }
  if (key.kind == Key::Kind::choice && typed.find(',') != std::string_view::npos) {
    throw InputError("it takes one value a scan, of " + in_prose(key.choices, "or"));
  }
  throw InputError(fmt::format("{} is not one of {}: did you mean '{}'?", cite(typed),
                               in_prose(key.choices, "or"), nearest(typed, key.choices)));
}

std::vector<std::string> read_choices(const Key& key, const std::string& typed) {
  std::vector<std::string> chosen;
  const std::string ascii = to_ascii(typed);
  for (const std::string_view word : words(ascii, " ,[](){}\"'")) {
    const std::string choice = read_choice(key, word);
    if (std::find(chosen.begin(), chosen.end(), choice) != chosen.end()) {
      throw InputError(choice + " stands twice");
    }
    chosen.push_back(choice);
  }
  if (chosen.empty()) {
    throw InputError("there is no value");
  }
  return chosen;
}

/// In "full; glv" a comment would swallow a choice.
void refuse_hidden_choices(const Key& key, const std::string& comment) {
  const std::string lower = to_lower(comment);
  const auto hidden = words(lower, " \t;,");
  if (comment.starts_with(';') && !hidden.empty() &&
      std::all_of(hidden.begin(), hidden.end(), [&](std::string_view word) {
        return std::find(key.choices.begin(), key.choices.end(), word) != key.choices.end();
      })) {
    throw InputError("a ; starts a comment, and the names after it are ambiguous: separate them "
                     "with commas, or start the comment with #");
  }
}

void apply(Scan& scan, const Setting& setting, const TableSource& source) {
  const Key& key = key_named(setting.key);
  if (trim(unquote(setting.value)).empty()) {
    throw InputError("there is no value");
  }
  switch (key.kind) {
  case Key::Kind::axis:
    scan.axes.push_back({key.name, read_numbers(key, setting)});
    break;
  case Key::Kind::number:
    scan.tolerance = read_numbers(key, setting).values[0];
    break;
  case Key::Kind::choice:
    scan.choices[key.name] = read_choice(key, setting.value);
    break;
  case Key::Kind::choices:
    refuse_hidden_choices(key, setting.comment);
    scan.methods = read_choices(key, setting.value);
    break;
  case Key::Kind::file:
    scan.tables[key.name] = source(setting);
    break;
  }
}

void add_default_choices(Scan& scan) {
  const bool splits = scan.choice("observable").starts_with("splitting");
  for (const Key& key : all_keys()) {
    const bool applies = key.name == "channel"  ? splits
                         : key.name == "parton" ? !splits && scan.axis("CR") == nullptr
                                                : true;
    if (key.kind == Key::Kind::choice && !key.fallback.empty() && applies) {
      scan.choices.try_emplace(key.name, key.fallback);
    }
  }
}

Scan make_scan(const std::vector<Setting>& settings, const TableSource& source) {
  Scan scan;
  for (const char* key : {"method", "tolerance"}) {
    apply(scan, {key, key_named(key).fallback}, source);
  }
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
                     in_prose(key_named("observable").choices, "or"));
  }
  add_default_choices(scan);
  return scan;
}

} // namespace

std::string Scan::choice(const std::string& key) const {
  const auto found = choices.find(key);
  return found == choices.end() ? "" : found->second;
}

bool Scan::has_method(std::string_view method) const {
  return std::find(methods.begin(), methods.end(), method) != methods.end();
}

const Axis* Scan::axis(std::string_view key) const {
  const auto found =
      std::find_if(axes.begin(), axes.end(), [&](const Axis& axis) { return axis.name == key; });
  return found == axes.end() ? nullptr : &*found;
}

std::string Scan::mention(const std::string& key) const {
  const auto found = places.find(key);
  return found == places.end() || found->second.empty() ? key : key + " (" + found->second + ")";
}

Scan read_scan(const std::string& path, const std::vector<Setting>& flags) {
  const std::string text = path.empty() ? "" : read_text_file(path, max_scan_bytes);
  const auto read_table = [&](const Setting& setting) {
    std::filesystem::path file(unquote(setting.value));
    if (!setting.place.empty()) {
      file = std::filesystem::path(path).parent_path() / file;
    }
    return TableFile{file.string(), read_text_file(file.string(), max_table_bytes)};
  };
  Scan scan = make_scan(merge_settings(parse_ini(text, path), flags), read_table);
  scan.typed = text + (text.empty() || text.ends_with('\n') ? "" : "\n");
  for (const Setting& flag : flags) {
    scan.typed += decode_text(fmt::format("--{} {}\n", flag.key, flag.value), "a flag");
  }
  return scan;
}

Scan parse_scan(std::string_view text, std::string_view name,
                const std::map<std::string, TableFile>& tables) {
  Scan scan = make_scan(merge_settings(parse_ini(text, name), {}), [&](const Setting& setting) {
    const auto found = tables.find(setting.key);
    if (found == tables.end()) {
      throw InputError("the table is missing");
    }
    return found->second;
  });
  scan.typed = text;
  return scan;
}

std::string resolved_text(const Scan& scan) {
  const bool derives_qhat = scan.has_method("ho") && scan.axis("qhat") == nullptr;
  std::string text;
  for (const Key& key : all_keys()) {
    const auto line = [&](const std::string& value) { text += key.name + " = " + value + "\n"; };
    if (const Axis* axis = scan.axis(key.name)) {
      line(axis->list.text);
    } else if (scan.choices.contains(key.name)) {
      line(scan.choice(key.name));
    } else if (scan.tables.contains(key.name)) { // A database holds the table under this name.
      line(key.name + ".txt");
    } else if (key.kind == Key::Kind::choices) {
      line(join(scan.methods, ", "));
    } else if (key.kind == Key::Kind::number) {
      line(fmt::format("{}", scan.tolerance));
    } else if (key.kind == Key::Kind::axis && !key.fallback.empty() &&
               (key.name != "power" || scan.choice("profile") == "power") &&
               (key.name != "qhat_factor" || derives_qhat)) {
      text += fmt::format("# {} = {} (default)\n", key.name, key.fallback);
    }
  }
  return text;
}

} // namespace gluonscan
