#include "scan/key_values.hpp"

#include "errors/error.hpp"
#include "input/text.hpp"
#include "input/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace gluonscan {
namespace {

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
  if (key.discrete && key.domain != any) {
    require(value == std::floor(value), "a whole number");
    require(value < 1e15, "below 1e15, up to which a number keeps all its digits");
  }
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

/// Where the dash between the ends of a range stands. That of 1e-3 is none.
size_t find_range_dash(std::string_view text) {
  for (size_t i = 1; i < text.size(); ++i) {
    if (text[i] == '-' && (is_digit(text[i - 1]) || text[i - 1] == '.')) {
      return i;
    }
  }
  return std::string_view::npos;
}

void add_once(Names& names, const std::string& name) {
  if (std::ranges::count(names, name) > 0) {
    throw InputError(name + " stands twice");
  }
  names.push_back(name);
}

std::optional<std::string> find_choice(const Key& key, std::string_view typed) {
  std::string name = fold_name(typed);
  std::erase_if(name, [](char c) { return std::string_view("\"'[](){}").find(c) < 8; });
  for (const auto& [alias, choice] : key.aliases) {
    if (fold_name(alias) == name) {
      return choice;
    }
  }
  for (const std::string& choice : key.choices) {
    if (fold_name(choice) == name) {
      return choice;
    }
  }
  return std::nullopt;
}

} // namespace

ValueList read_numbers(const Key& key, const Setting& setting) {
  std::string text = setting.value;
  if (key.unit == "%") {
    std::erase(text, '%');
  }
  ValueList list = parse_values(text, key.unit == "%" ? "" : key.unit, setting.place.empty());
  std::vector<double> sorted = list.values;
  std::sort(sorted.begin(), sorted.end());
  for (const double value : sorted) {
    check_domain(key, value);
  }
  if (const auto twice = std::adjacent_find(sorted.begin(), sorted.end()); twice != sorted.end()) {
    throw InputError(fmt::format("the value {} stands twice", *twice));
  }
  if (key.kind == Key::Kind::tolerance && sorted.size() > 1) {
    throw InputError("it takes one number");
  }
  return list;
}

std::string read_choice(const Key& key, std::string_view typed) {
  if (const auto choice = find_choice(key, typed)) {
    return *choice;
  }
  if (typed.ends_with('-')) {
    throw InputError("in a shell the > of a channel needs quotes, as in 'g->gg'");
  }
  throw InputError(fmt::format("{} is not one of {}: did you mean '{}'?", cite(typed),
                               in_prose(key.choices, "or"), nearest(typed, key.choices)));
}

Names read_choices(const Key& key, const Setting& setting) {
  refuse_hidden_choices(key, setting.comment);
  Names chosen;
  const std::string ascii = to_ascii(setting.value);
  for (const std::string_view word : words(ascii, " ,[](){}\"'")) {
    add_once(chosen, read_choice(key, word));
  }
  if (chosen.empty()) {
    throw InputError("there is no value");
  }
  return chosen;
}

Names read_choice_list(const Key& key, const Setting& setting) {
  Names chosen;
  const std::string ascii = to_ascii(setting.value);
  for (const std::string_view piece : words(ascii, ",")) {
    // A space may stand inside a name, as in "g -> gg", or between two.
    const auto names = words(piece, " \t\n[](){}\"'");
    if (const auto choice = find_choice(key, piece)) {
      add_once(chosen, *choice);
    } else if (std::ranges::any_of(names,
                                   [&](auto name) { return bool(find_choice(key, name)); })) {
      std::ranges::for_each(names, [&](auto name) { add_once(chosen, read_choice(key, name)); });
    } else if (!names.empty()) {
      add_once(chosen, read_choice(key, trim(piece)));
    }
  }
  if (chosen.empty()) {
    throw InputError("there is no value");
  }
  return chosen;
}

KeyRange range_of_label(std::string_view label) {
  const auto number = [&](std::string_view text) {
    const auto value = take_number(text);
    if (!value || !text.empty()) {
      throw InputError(
          fmt::format("can't read {}: expected a range such as 0-5, or a number", cite(label)));
    }
    return *value + 0.0; // No label is "-0".
  };
  const size_t dash = find_range_dash(label);
  return {number(label.substr(0, dash)),
          number(dash == std::string_view::npos ? label : label.substr(dash + 1))};
}

Names read_ranges(const Key& key, const Setting& setting) {
  std::string text;
  std::string typed = to_ascii(setting.value);
  std::erase(typed, '%');
  for (const std::string_view piece : split(typed, '-')) { // "0 - 5" is "0-5".
    text.append(trim(piece)).append("-");
  }
  text.pop_back();
  if (find_range_dash(text) == std::string_view::npos) {
    return {};
  }
  Names labels;
  for (const std::string_view chunk : words(text, " \t\n[](){}\"'")) {
    const auto items = words(chunk, ",");
    for (const std::string_view item : items) {
      const auto [low, high] = range_of_label(item);
      check_domain(key, low);
      check_domain(key, high);
      if (find_range_dash(item) != std::string_view::npos) {
        if (low >= high) {
          throw InputError(fmt::format("the range {} must rise", cite(item)));
        }
        add_once(labels, fmt::format("{}-{}", low, high));
      } else if (items.size() == 1) {
        add_once(labels, fmt::format("{}", low));
      } else {
        throw InputError(fmt::format("{} is ambiguous: write a decimal point for one number, or a "
                                     "space after the comma for a list",
                                     cite(chunk)));
      }
    }
  }
  return labels;
}

std::string read_set(const Key& key, const Setting& setting) {
  const Names chosen = read_choices(key, setting);
  Names members = key.choices;
  std::erase_if(members,
                [&](const std::string& name) { return std::ranges::count(chosen, name) == 0; });
  return join(members, ", ");
}

std::string read_line(const Setting& setting) {
  std::string line(trim(unquote(setting.value)));
  // A database keeps it as a line of a scan file, from which it must come back as it is.
  const auto back = parse_ini("key = " + line + "\nnext = 0\n", "its value");
  if (back.size() != 2 || unquote(back[0].value) != line) {
    throw InputError(cite(line) + " can't stand in a scan file: leave out any #, ; or last comma");
  }
  return line;
}

} // namespace gluonscan
