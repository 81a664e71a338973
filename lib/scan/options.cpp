#include "scan/options.hpp"

#include "choices/built_in.hpp"
#include "errors/error.hpp"
#include "input/text.hpp"

#include <boost/program_options/parsers.hpp>
#include <boost/program_options/variables_map.hpp>
#include <fmt/format.h>

#include <algorithm>

namespace gluonscan {
namespace {

namespace po = boost::program_options;

std::string help_of(const Key& key) {
  return key.meaning + (key.choices.empty() ? "" : ": " + join(key.choices, ", ")) +
         (key.domain == Key::Domain::up_to_infinity ? ", or inf" : "") +
         (key.fallback.empty() ? "" : " (default " + key.fallback + ")");
}

std::string value_name(const Key& key) {
  if (key.kind == Key::Kind::table || key.kind == Key::Kind::file || key.kind == Key::Kind::text) {
    return key.kind == Key::Kind::text ? "TEXT" : "FILE";
  }
  return !key.choices.empty() ? "NAME" : key.unit.empty() ? "NUMBER" : key.unit;
}

/// An option's tokens are its value, its place and its comment.
po::parsed_options to_options(const std::vector<Setting>& settings,
                              const po::options_description& keys) {
  po::parsed_options options(&keys);
  for (const Setting& setting : settings) {
    const std::string prefix = setting.place.empty() ? "" : setting.place + ": ";
    std::string name;
    try {
      name = registry().key(setting.key).name;
    } catch (const InputError& error) {
      throw InputError(prefix + error.what());
    }
    for (const po::option& earlier : options.options) {
      if (earlier.string_key == name) {
        throw InputError(fmt::format("{}{} is given twice{}", prefix, name,
                                     prefix.empty() ? "" : ", first at " + earlier.value[1]));
      }
    }
    options.options.emplace_back(name, std::vector{setting.value, setting.place, setting.comment});
  }
  return options;
}

template <class Semantic> po::options_description describe(Semantic semantic) {
  std::vector<std::string> groups;
  for (const Key& key : registry().keys()) {
    if (std::find(groups.begin(), groups.end(), key.group) == groups.end()) {
      groups.push_back(key.group);
    }
  }
  po::options_description all(100);
  for (const std::string& group : groups) {
    po::options_description options(group, 100);
    for (const Key& key : registry().keys()) {
      if (key.group == group) {
        options.add_options()(key.name.c_str(), semantic(key), help_of(key).c_str());
      }
    }
    all.add(options);
  }
  return all;
}

} // namespace

po::options_description key_options() {
  return describe(
      [](const Key& key) { return po::value<std::string>()->value_name(value_name(key)); });
}

std::vector<Setting> merge_settings(const std::vector<Setting>& file,
                                    const std::vector<Setting>& flags) {
  static const auto keys =
      describe([](const Key&) { return po::value<std::vector<std::string>>(); });
  po::variables_map values;
  po::store(to_options(flags, keys), values); // The first to be stored wins.
  po::store(to_options(file, keys), values);
  std::vector<Setting> settings;
  for (const Key& key : registry().keys()) {
    if (values.count(key.name) > 0) {
      const auto& tokens = values[key.name].as<std::vector<std::string>>();
      settings.push_back({key.name, tokens[0], tokens[1], tokens[2]});
    }
  }
  return settings;
}

} // namespace gluonscan
