#include "scan/key_values.hpp"

#include "errors/error.hpp"
#include "input/text.hpp"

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
  require(value == std::floor(value) || !key.discrete || key.domain == any, "a whole number");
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
  std::string name = fold_name(typed);
  std::erase_if(name, [](char c) { return std::string_view("\"'[]()").find(c) < 6; });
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
  if (typed.ends_with('-')) {
    throw InputError("in a shell the > of a channel needs quotes, as in 'g->gg'");
  }
  if (key.kind == Key::Kind::choice && typed.find(',') != std::string_view::npos) {
    throw InputError("it takes one value a scan, of " + in_prose(key.choices, "or"));
  }
  throw InputError(fmt::format("{} is not one of {}: did you mean '{}'?", cite(typed),
                               in_prose(key.choices, "or"), nearest(typed, key.choices)));
}

Names read_choices(const Key& key, const Setting& setting) {
  refuse_hidden_choices(key, setting.comment);
  Names chosen;
  const std::string ascii = to_ascii(setting.value);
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
