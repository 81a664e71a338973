#include "scan/defaults.hpp"

#include "choices/built_in.hpp"
#include "scan/cases.hpp"
#include "scan/key_values.hpp"

namespace gluonscan {
namespace {

bool is_excluded(const Scan& scan, const Key& key) {
  const auto keys = registry().keys();
  return !key.exclusive_group.empty() &&
         std::any_of(keys.begin(), keys.end(), [&](const Key& other) {
           return other.exclusive_group == key.exclusive_group && scan.has(other.name);
         });
}

bool lacks_value(const Scan& scan, const Key& key) {
  return !scan.has(key.name) && !scan.defaults.contains(key.name) &&
         !scan.default_rules.contains(key.name) && !is_excluded(scan, key);
}

void offer_rule(Scan& scan, const Key& key, const DefaultRule& rule) {
  if (lacks_value(scan, key)) {
    scan.default_rules[key.name] = rule;
    const std::vector<double> values = values_of_rule(scan, key.name);
    if (std::ranges::count(values, values[0]) == std::ssize(values)) {
      scan.defaults[key.name] = values[0];
    }
  }
}

void offer_default(Scan& scan, const Key& key, const std::string& value) {
  if (value.empty() || !lacks_value(scan, key)) {
    return;
  }
  const Setting setting{key.name, value};
  if (key.kind == Key::Kind::axis) {
    scan.defaults[key.name] = read_numbers(key, setting).values.at(0);
  } else if (key.kind == Key::Kind::choice) {
    scan.choices[key.name] = read_choice(key, value);
  } else if (key.kind == Key::Kind::set) {
    scan.choices[key.name] = read_set(key, setting);
  } else if (key.kind == Key::Kind::methods) {
    scan.methods = scan.methods.empty() ? read_choices(key, setting) : scan.methods;
  } else if (key.kind == Key::Kind::tolerance) {
    double& tolerance = key.name == "tolerance" ? scan.tolerance : scan.tolerances[key.name];
    tolerance = tolerance > 0 ? tolerance : read_numbers(key, setting).values.at(0);
  } else {
    throw std::logic_error(key.name + " is of a kind that has no default");
  }
}

void offer_defaults_of(Scan& scan, const Component& component) {
  for (const auto& [name, value, rule] : component.defaults(scan)) {
    if (rule && scan.has(rule->argument)) {
      offer_rule(scan, registry().key(name), *rule);
    } else {
      offer_default(scan, registry().key(name), value);
    }
  }
}

/// The observable's defaults come before the keys' own.
void choose_components(Scan& scan) {
  const std::vector<Default> offers = registry().observable(scan).about.defaults(scan);
  for (const std::string& name : registry().general_keys) {
    const Key& key = registry().key(name);
    if (key.kind == Key::Kind::choice || key.kind == Key::Kind::methods) {
      const auto offer = std::ranges::find(offers, name, &Default::key);
      offer_default(scan, key, offer != offers.end() ? offer->value : key.fallback);
    }
  }
}

template <class Map> void keep_common(Map& map, const Map& other) {
  std::erase_if(map, [&](const auto& entry) {
    const auto found = other.find(entry.first);
    return found == other.end() || found->second != entry.second;
  });
}

void add_common_defaults(Scan& scan) {
  Scan common = case_of(scan, 0);
  for (size_t index = 1; index < count_cases(scan); ++index) {
    const Scan one = case_of(scan, index);
    keep_common(common.choices, one.choices);
    keep_common(common.defaults, one.defaults);
    for (const auto& [key, tolerance] : one.tolerances) {
      common.tolerances.try_emplace(key, common.tolerance);
    }
    for (auto& [key, tolerance] : common.tolerances) {
      tolerance = std::min(tolerance, one.tolerance_of(key));
    }
    common.tolerance = std::min(common.tolerance, one.tolerance);
  }
  scan.choices = common.choices;
  scan.defaults = common.defaults;
  scan.methods = common.methods;
  scan.tolerance = common.tolerance;
  scan.tolerances = common.tolerances;
}

} // namespace

std::vector<double> values_of_rule(const Scan& scan, const std::string& key) {
  const DefaultRule& rule = scan.default_rules.at(key);
  std::vector<double> values = scan.axis(rule.argument)->values();
  std::ranges::transform(values, values.begin(), rule.function);
  return values;
}

std::set<std::string> keys_read(const Scan& scan) {
  std::set<std::string> read(registry().general_keys.begin(), registry().general_keys.end());
  for (const auto& component : registry().components(scan)) {
    const Names keys = component.about->keys(scan);
    read.insert(keys.begin(), keys.end());
  }
  return read;
}

void add_defaults(Scan& scan) {
  scan.defaults.clear();
  scan.default_rules.clear();
  if (scan.has_labelled_axis()) {
    add_common_defaults(scan);
    return;
  }
  choose_components(scan);
  offer_defaults_of(scan, registry().medium(scan).about);
  for (const auto& component : registry().components(scan)) {
    offer_defaults_of(scan, *component.about);
  }
  const std::set<std::string> read = keys_read(scan);
  for (const Key& key : registry().keys()) {
    if (key.in_every_scan || read.contains(key.name)) {
      offer_default(scan, key, key.fallback);
    }
  }
}

} // namespace gluonscan
