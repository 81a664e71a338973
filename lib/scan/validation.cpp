#include "scan/validation.hpp"

#include "choices/built_in.hpp"
#include "input/text.hpp"
#include "scan/defaults.hpp"
#include "scan/layout.hpp"
#include "scan/result.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// Such as "observable = kt or broadening".
std::string readers_of(const Scan& scan, const std::string& key) {
  std::map<std::string, Names> readers;
  for (const auto& component : registry().all_components()) {
    if (component.about->reads(scan, key)) {
      readers[component.key].push_back(component.about->name);
    }
  }
  Names phrases;
  for (const auto& [chooser, names] : readers) {
    phrases.push_back(chooser + " = " + in_prose(names, "or"));
  }
  return phrases.empty() ? "other keys than this scan has" : join(phrases, ", or ");
}

void check_keys_are_read(const Scan& scan) {
  const std::set<std::string> read = keys_read(scan);
  for (const Key& key : registry().keys()) {
    const bool is_idle_default = key.in_every_scan && scan.choice(key.name) == key.fallback;
    if (scan.has(key.name) && !read.contains(key.name) && !is_idle_default) {
      throw InputError(fmt::format("{} needs {}", scan.describe(key.name),
                                   key.needs.empty() ? readers_of(scan, key.name) : key.needs));
    }
  }
}

void check_exclusions(const Scan& scan) {
  std::map<std::string, Names> given;
  for (const Key& key : registry().keys()) {
    if (!key.exclusive_group.empty() && scan.has(key.name)) {
      given[key.exclusive_group].push_back(scan.mention(key.name));
    }
  }
  for (const auto& [group, keys] : given) {
    if (keys.size() > 1) {
      throw InputError(in_prose(keys) + " conflict: they fix the same thing, so give one");
    }
  }
}

void check_geometry(const Scan& scan) {
  const bool needs_fireball = registry().observable(scan).needs_fireball;
  if (registry().medium(scan).is_fireball == needs_fireball) {
    return;
  }
  Names fitting;
  for (Scan other; const std::string& name : registry().key("profile").choices) {
    other.choices["profile"] = name;
    if (registry().medium(other).is_fireball == needs_fireball) {
      fitting.push_back(name);
    }
  }
  throw InputError(fmt::format("{} doesn't go with {}, which needs profile = {}",
                               scan.describe("profile"), scan.describe("observable"),
                               in_prose(fitting, "or")));
}

void check_support(const Scan& scan, const std::string& method,
                   const std::vector<Feature>& supports) {
  for (const auto& component : registry().components(scan)) {
    for (const Feature demand : component.about->demands(scan)) {
      if (std::count(supports.begin(), supports.end(), demand) == 0) {
        throw InputError(fmt::format("{} needs another method than {}, which doesn't support {}",
                                     scan.describe(component.key), method, demand));
      }
    }
  }
}

} // namespace

void check_keys(const Scan& scan) {
  check_geometry(scan);
  check_keys_are_read(scan);
  check_exclusions(scan);
}

void check_combination(const Scan& scan) {
  check_keys(scan);
  for (const auto& component : registry().components(scan)) {
    component.about->check(scan);
  }
  for (const std::string& name : scan.methods) {
    const Method& method = registry().method(name);
    check_support(scan, name, method.supports);
    if (const auto restriction = method.restriction(scan)) {
      check_support(scan, name + " with " + restriction->setting, restriction->supports);
    }
  }
}

void check_cases_agree(const NamedCase& first, const NamedCase& other) {
  const auto outputs = [](const Scan& scan) {
    Names phrases;
    for (const Output& output : outputs_of(scan)) {
      phrases.push_back(output.meaning + (output.unit == "1" ? "" : " in " + output.unit));
    }
    return in_prose(phrases);
  };
  const auto axes = [](const Scan& scan) {
    Names names;
    for (const Axis& axis : scan.axes) {
      names.push_back(fmt::format("{} {}", axis.size(), axis.name));
    }
    return in_prose(names);
  };
  const auto require_same = [&](const char* what, const auto& describe) {
    if (describe(first.scan) != describe(other.scan)) {
      throw InputError(fmt::format(
          "the choices of a list must share their {}, but {} has {}, and {} has {}: give each its "
          "own scan",
          what, first.name, describe(first.scan), other.name, describe(other.scan)));
    }
  };
  require_same("outputs", outputs);
  require_same("axes", axes);
}

void check_size(const Scan& scan) {
  double points = 1;
  Names sizes;
  for (const Axis& axis : scan.axes) {
    points *= to_real(axis.size());
    sizes.push_back(fmt::format("{} {}", axis.size(), axis.name));
  }
  if (points > max_points) {
    throw InputError(fmt::format("the scan has {:.3g} points ({}), and the limit is {:.0e}", points,
                                 join(sizes, " x "), to_real(max_points)));
  }
}

void check_key_use(const Scan& scan, const KeyUse& use) {
  for (const Axis& axis : scan.axes) {
    if (axis.is_labelled()) { // A component reads it from its case.
      continue;
    }
    const Key& key = registry().key(axis.name);
    const bool is_lifted = key.infinity_lifts && scan.is_infinite(key.name);
    if (!use.anywhere.contains(key.name) && !key.may_stand_unused && !is_lifted) {
      throw InputError(fmt::format("nothing uses {} in this scan (method = {}): leave it out",
                                   scan.mention(key.name), join(scan.methods, ", ")));
    }
    if (use.need_finite.contains(key.name) &&
        std::count(axis.values().begin(), axis.values().end(), infinity) > 0) {
      throw InputError(fmt::format(
          "{} sets the medium's scale in this scan, and so can't be inf{}", scan.mention(key.name),
          key.infinity_lifts ? ": give L and the screening mass, and " + key.name + " = inf alone"
                             : ""));
    }
  }
}

Names notes_on_units(const Scan& scan) {
  Names notes;
  for (const Axis& axis : scan.axes) {
    const double least = *std::min_element(axis.values().begin(), axis.values().end());
    if (std::isfinite(least) && least >= registry().key(axis.name).suspect_from) {
      notes.push_back(
          fmt::format("{} is {} GeV: for MeV, write the unit", axis.name, axis.values()[0]));
    }
  }
  return notes;
}

} // namespace gluonscan
