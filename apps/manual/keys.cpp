/// Prints docs/keys.md, from the declarations of the keys, rates, media, methods and observables.
#include "choices/built_in.hpp"
#include "input/text.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

using Chosen = Registry::Chosen;

template <class List, class Item> bool contains(const List& list, const Item& item) {
  return std::find(list.begin(), list.end(), item) != list.end();
}

std::string code(const std::string& text) { return "`" + text + "`"; }

Names in_code(Names names) {
  std::transform(names.begin(), names.end(), names.begin(), code);
  return names;
}

void print_row(const Names& cells) { fmt::print("| {} |\n", join(cells, " | ")); }

void print_header(const Names& cells) {
  fmt::print("\n");
  print_row(cells);
  print_row(Names(cells.size(), "---"));
}

std::vector<const Component*> choices_of(const std::string& key) {
  std::vector<const Component*> found;
  for (const Chosen& component : registry().all_components()) {
    if (component.key == key) {
      found.push_back(component.about);
    }
  }
  return found;
}

Scan scan_with(const std::string& key, const std::string& choice) {
  Scan scan;
  scan.choices[key] = choice;
  return scan;
}

/// A scan of one key. What a component reads and demands may depend on the scan, and these show
/// how.
struct Variant {
  std::string key;
  std::string setting;
  Scan scan;
};

std::vector<Variant> variants() {
  std::vector<Variant> all;
  for (const Key& key : registry().keys()) {
    if (key.kind == Key::Kind::axis) {
      Scan scan;
      scan.axes.push_back({key.name, list_of({2})}); // Above 1, so that `order` is a higher one.
      all.push_back({key.name, code(key.name), scan});
    }
    for (const std::string& choice : key.choices) {
      all.push_back({key.name, code(key.name + " = " + choice), scan_with(key.name, choice)});
    }
  }
  return all;
}

/// Such as "`TL`, `T`; with `match = yukawa`: `n0L`".
std::string keys_read_by(const Component& component) {
  Names plain = component.keys(Scan());
  for (const Variant& variant : variants()) { // Some are listed only when given, to get no default.
    if (contains(component.keys(variant.scan), variant.key) && !contains(plain, variant.key)) {
      plain.push_back(variant.key);
    }
  }
  Names parts{join(in_code(plain), ", ")};
  for (const Variant& variant : variants()) {
    Names added = component.keys(variant.scan);
    std::erase_if(added,
                  [&](const auto& key) { return contains(plain, key) || key == variant.key; });
    if (!added.empty()) {
      parts.push_back("with " + variant.setting + ": " + join(in_code(added), ", "));
    }
  }
  return join(parts, "; ");
}

std::string outputs_of(const Observable& observable) {
  Scan with_all;
  for (const Key& key : registry().keys()) {
    if (key.kind == Key::Kind::set) {
      with_all.choices[key.name] = join(key.choices, ", ");
    }
  }
  Names outputs;
  for (const Output& output : observable.outputs(with_all)) {
    outputs.push_back(code(output.name.empty() ? "METHOD" : "METHOD_" + output.name) + ": " +
                      output.meaning + (output.unit == "1" ? "" : ", in " + output.unit));
  }
  return join(outputs, "; ");
}

const Observable& observable_of(const Component& about) {
  return registry().observable(scan_with("observable", about.name));
}

bool go_together(const Component& observable, const Component& medium) {
  return observable_of(observable).needs_fireball ==
         registry().medium(scan_with("profile", medium.name)).is_fireball;
}

void print_observables() {
  fmt::print(
      "\n## Observables\n\nThe key `observable` chooses one. `METHOD` stands for the name of "
      "each method, and every output has\nits `_error` beside it. [Physics](physics.md) "
      "defines them.\n");
  print_header({"`observable`", "is", "gives", "reads"});
  for (const Component* about : choices_of("observable")) {
    print_row({code(about->name), about->summary, outputs_of(observable_of(*about)),
               keys_read_by(*about)});
  }
}

void print_choices(const std::string& key, const char* heading, const char* introduction) {
  fmt::print("\n## {}\n\n{}\n", heading, introduction);
  print_header({code(key), "is", "reads"});
  for (const Component* about : choices_of(key)) {
    print_row({code(about->name), about->summary, keys_read_by(*about)});
  }
}

bool is_supported(const Component& component, const Scan& scan,
                  const std::vector<Feature>& supports) {
  const std::vector<Feature> demands = component.demands(scan);
  return std::all_of(demands.begin(), demands.end(),
                     [&](Feature demand) { return contains(supports, demand); });
}

void print_support_of(const std::string& method, const std::vector<Feature>& supports) {
  Names observables;
  Names media;
  Names refused;
  const auto add = [](Names& names, const std::string& name) {
    if (!contains(names, name)) {
      names.push_back(name);
    }
  };
  const std::vector<Variant> settings = variants();
  for (const Component* observable : choices_of("observable")) {
    for (const Component* medium : choices_of("profile")) {
      const auto works = [&](const Scan& scan) {
        return is_supported(*observable, scan, supports) && is_supported(*medium, scan, supports);
      };
      if (go_together(*observable, *medium) && works(Scan())) {
        add(observables, code(observable->name));
        add(media, code(medium->name));
        for (const Variant& variant : settings) {
          if (!works(variant.scan)) {
            add(refused, variant.setting);
          }
        }
      }
    }
  }
  const auto listed = [](const Names& names, const std::string& key) {
    Names others;
    for (const Component* about : choices_of(key)) {
      if (!contains(names, code(about->name))) {
        others.push_back(code(about->name));
      }
    }
    return others.empty() ? "all" : others.size() == 1 ? "all but " + others[0] : join(names, ", ");
  };
  print_row(
      {method, listed(observables, "observable"), listed(media, "profile"), join(refused, ", ")});
}

void print_support() {
  Names fireballs;
  Names their_observables;
  for (const Component* about : choices_of("profile")) {
    if (registry().medium(scan_with("profile", about->name)).is_fireball) {
      fireballs.push_back(code(about->name));
    }
  }
  for (const Component* about : choices_of("observable")) {
    if (observable_of(*about).needs_fireball) {
      their_observables.push_back(code(about->name));
    }
  }
  fmt::print("\n## What goes together\n\nThe media {} fill the transverse plane. They go with {} "
             "alone, which takes no other.\nNot every method serves every problem:\n",
             in_prose(fireballs), in_prose(their_observables));
  print_header({"`method`", "observables", "media", "refuses, with some or all of them"});
  for (const Component* about : choices_of("method")) {
    const Method& method = registry().method(about->name);
    print_support_of(code(about->name), method.supports);
    for (const Variant& variant : variants()) {
      if (const auto restriction = method.restriction(variant.scan)) {
        print_support_of(code(about->name) + " with " + restriction->setting,
                         restriction->supports);
      }
    }
  }
}

std::string range_of(const Key& key) {
  switch (key.domain) {
  case Key::Domain::positive:
    return key.discrete ? "whole, > 0" : "> 0";
  case Key::Domain::from_zero:
    return key.discrete ? "whole, ≥ 0" : "≥ 0";
  case Key::Domain::from_two:
    return key.discrete ? "whole, ≥ 2" : "≥ 2";
  case Key::Domain::up_to_infinity:
    return "> 0, or `inf`";
  case Key::Domain::fraction:
    return "between 0 and 1";
  case Key::Domain::any:
    break;
  }
  return "any number";
}

std::string values_of(const Key& key) {
  using enum Key::Kind;
  if (!key.choices.empty()) {
    return (key.kind == set ? "one or more of " : "") + join(in_code(key.choices), ", ");
  }
  if (key.kind == text) {
    return "text";
  }
  if (key.takes_ranges) {
    return range_of(key) + ", or ranges such as `0-5`";
  }
  return key.kind == table || key.kind == file ? "a file" : range_of(key);
}

/// The key's own, and then those that components put in its place.
std::string defaults_of(const Key& key) {
  std::map<std::string, Names> owners;
  for (const Chosen& component : registry().all_components()) {
    for (const Default& offer : component.about->defaults(Scan())) {
      if (offer.key == key.name) {
        const std::string rule = offer.rule ? "a function of " + code(offer.rule->argument) : "";
        const std::string between = rule.empty() || offer.value.empty() ? "" : ", or else ";
        owners[rule + between + offer.value].push_back(code(component.about->name));
      }
    }
  }
  const auto shown = [&](const std::string& value) {
    return key.choices.empty() ? value : code(value);
  };
  Names parts = key.fallback.empty() ? Names() : Names{shown(key.fallback)};
  for (const auto& [value, names] : owners) {
    parts.push_back(shown(value) + " with " + in_prose(names, "or"));
  }
  return join(parts, "; ");
}

std::string meaning_of(const Key& key) {
  Names alternatives;
  for (const Key& other : registry().keys()) {
    if (!key.exclusive_group.empty() && other.exclusive_group == key.exclusive_group &&
        other.name != key.name) {
      alternatives.push_back(code(other.name));
    }
  }
  return key.meaning +
         (alternatives.empty() ? "" : "; in place of " + in_prose(alternatives, "or"));
}

void print_keys() {
  Names groups;
  for (const Key& key : registry().keys()) {
    if (!contains(groups, key.group)) {
      groups.push_back(key.group);
    }
  }
  fmt::print("\n## All keys\n\nA number without a unit is read in the unit of its key.\n");
  for (const std::string& group : groups) {
    fmt::print("\n### {}\n", group);
    print_header({"key", "meaning", "unit", "values", "default"});
    for (const Key& key : registry().keys()) {
      if (key.group == group) {
        print_row({code(key.name), meaning_of(key), key.unit, values_of(key), defaults_of(key)});
      }
    }
  }
}

void print_page() {
  fmt::print(
      R"(<!-- ./bootstrap pages makes this page from the declarations in lib/. Edit those. -->

# Scan keys

A scan chooses an observable, a collision rate, a medium and one or more methods. It may give the keys
that those read, and these general ones:
{}.
[Writing a scan](scans.md) has the syntax, and says which keys are enough to fix a problem.
)",
      in_prose(in_code(registry().general_keys)));
  print_observables();
  print_choices("rate", "Collision rates", "The key `rate` says how the medium scatters a gluon.");
  print_choices("profile", "Media",
                "The key `profile` says how the medium changes. Along a path, it is a weight w(t) "
                "of the collision rate.");
  print_choices("method", "Methods",
                "The key `method` takes one or more, and each gets its own outputs.");
  print_support();
  print_keys();
}

} // namespace
} // namespace gluonscan

int main() { gluonscan::print_page(); }
