#include "scan/defaults.hpp"

#include "choices/built_in.hpp"
#include "scan/key_values.hpp"

namespace gluonscan {
namespace {

bool is_excluded(const Scan& scan, const Key& key) {
  const auto keys = registry().keys();
  return !key.rivalry.empty() && std::any_of(keys.begin(), keys.end(), [&](const Key& other) {
    return other.rivalry == key.rivalry && scan.has(other.name);
  });
}

void offer_default(Scan& scan, const Key& key, const std::string& value) {
  if (value.empty() || scan.has(key.name) || is_excluded(scan, key)) {
    return;
  }
  const Setting setting{key.name, value};
  if (key.kind == Key::Kind::axis) {
    scan.defaults.try_emplace(key.name, read_numbers(key, setting).values.at(0));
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
  for (const auto& [key, value] : component.defaults(scan)) {
    offer_default(scan, registry().key(key), value);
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

} // namespace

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
