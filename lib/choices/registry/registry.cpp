#include "choices/registry/registry.hpp"

#include "input/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gluonscan {
namespace {

/// `kept` has a bit for each method of a database.
constexpr size_t max_methods = 8;

template <class Model>
const Model& model_named(const std::vector<Model>& models, const char* key,
                         const std::string& name) {
  const auto found = std::find_if(models.begin(), models.end(),
                                  [&](const Model& model) { return model.about.name == name; });
  if (found == models.end()) {
    throw InputError(fmt::format("there is no {} {}", key, cite(name)));
  }
  return *found;
}

} // namespace

void Registry::add_key(Key key) {
  if (find_key(key.name) != nullptr || (key.kind == Key::Kind::methods && key.name != "method")) {
    throw std::logic_error("the key " + key.name + " takes the name or the kind of another");
  }
  key.latex = key.latex.empty() ? "\\mathrm{" + fold_name(key.name) + "}" : key.latex;
  const auto place = std::upper_bound(keys_.begin(), keys_.end(), key.place,
                                      [](int wanted, const Key& at) { return wanted < at.place; });
  folded_names_.insert(folded_names_.begin() + (place - keys_.begin()), fold_name(key.name));
  keys_.insert(place, std::move(key));
}

void Registry::add_choice(const std::string& key_name, const std::string& name,
                          const Names& aliases) {
  Key& chooser = keys_[static_cast<size_t>(&key(key_name) - keys_.data())];
  Names& choices = chooser.choices;
  if (std::count(choices.begin(), choices.end(), name) > 0) {
    throw std::logic_error(fmt::format("{} = {} is declared twice", key_name, name));
  }
  choices.push_back(name);
  for (const std::string& alias : aliases) {
    chooser.aliases[alias] = name;
  }
}

void Registry::add_rate(RateModel rate) {
  add_choice("rate", rate.about.name);
  rates_.push_back(std::move(rate));
}

void Registry::add_medium(MediumModel medium) {
  add_choice("profile", medium.about.name);
  media_.push_back(std::move(medium));
}

void Registry::add_method(Method method) {
  if (methods_.size() == max_methods || method.about.name.find('_') != std::string::npos) {
    throw std::logic_error("a database has no room for the method " + method.about.name);
  }
  add_choice("method", method.about.name);
  methods_.push_back(std::move(method));
}

void Registry::add_observable(Observable observable) {
  add_choice("observable", observable.about.name);
  observables_.push_back(std::move(observable));
}

const Key* Registry::find_key(std::string_view name) const {
  const auto found = std::find(folded_names_.begin(), folded_names_.end(), fold_name(name));
  return found == folded_names_.end() ? nullptr
                                      : &keys_[static_cast<size_t>(found - folded_names_.begin())];
}

const Key& Registry::key(std::string_view name) const {
  if (const Key* found = find_key(name)) {
    return *found;
  }
  Names names;
  for (const Key& each : keys_) {
    names.push_back(each.name);
  }
  throw InputError(
      fmt::format("unknown key {}: did you mean '{}'?", cite(name), nearest(name, names)));
}

const RateModel& Registry::rate(const Scan& scan) const {
  return model_named(rates_, "rate", scan.choice("rate"));
}

const MediumModel& Registry::medium(const Scan& scan) const {
  return model_named(media_, "profile", scan.choice("profile"));
}

const Observable& Registry::observable(const Scan& scan) const {
  return model_named(observables_, "observable", scan.choice("observable"));
}

const Method& Registry::method(const std::string& name) const {
  return model_named(methods_, "method", name);
}

std::vector<Registry::Chosen> Registry::components(const Scan& scan) const {
  std::vector<Chosen> chosen{{"observable", &observable(scan).about},
                             {"rate", &rate(scan).about},
                             {"profile", &medium(scan).about}};
  for (const std::string& name : scan.methods) {
    chosen.push_back({"method", &method(name).about});
  }
  return chosen;
}

std::vector<Registry::Chosen> Registry::all_components() const {
  std::vector<Chosen> all;
  const auto add = [&](const char* key, const auto& models) {
    for (const auto& model : models) {
      all.push_back({key, &model.about});
    }
  };
  add("observable", observables_);
  add("rate", rates_);
  add("profile", media_);
  add("method", methods_);
  return all;
}

} // namespace gluonscan
