#include "input/scan/scan.hpp"

#include "errors/error.hpp"
#include "input/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace gluonscan {

Axis labelled_axis(std::string name, Names labels) {
  std::vector<double> places(labels.size());
  std::iota(places.begin(), places.end(), 0);
  return {std::move(name), {std::move(places), join(labels, ", ")}, std::move(labels)};
}

std::string Scan::choice(const std::string& key) const {
  const auto found = choices.find(key);
  return found == choices.end() ? "" : found->second;
}

Names Scan::members(const std::string& key) const {
  const std::string list = choice(key);
  const auto names = words(list, ", ");
  return {names.begin(), names.end()};
}

double Scan::tolerance_of(const std::string& key) const {
  const auto found = tolerances.find(key);
  return found == tolerances.end() ? tolerance : found->second;
}

bool Scan::has_method(std::string_view method) const {
  return std::find(methods.begin(), methods.end(), method) != methods.end();
}

const Axis* Scan::axis(std::string_view key) const {
  const auto found =
      std::find_if(axes.begin(), axes.end(), [&](const Axis& axis) { return axis.name == key; });
  return found == axes.end() ? nullptr : &*found;
}

std::optional<KeyRange> Scan::range(const std::string& key) const {
  const auto found = ranges.find(key);
  return found == ranges.end() ? std::nullopt : std::optional(found->second);
}

bool Scan::has_labelled_axis() const { return std::ranges::any_of(axes, &Axis::is_labelled); }

bool Scan::has(const std::string& key) const {
  return axis(key) != nullptr || choices.contains(key) || tables.contains(key) ||
         files.contains(key) || tolerances.contains(key);
}

bool Scan::is_infinite(std::string_view key) const {
  const Axis* given = axis(key);
  return given != nullptr && given->size() == 1 && std::isinf(given->values()[0]);
}

std::string Scan::mention(const std::string& key) const {
  const auto found = places.find(key);
  return found == places.end() || found->second.empty() ? key : key + " (" + found->second + ")";
}

std::string Scan::describe(const std::string& key) const {
  const std::string place = mention(key).substr(key.size());
  return key + (choices.contains(key) ? " = " + choice(key) : "") + place;
}

void Scan::require_one_of(const Names& keys, const std::string& owner) const {
  if (std::none_of(keys.begin(), keys.end(), [&](const std::string& key) { return has(key); })) {
    throw InputError(
        fmt::format("too few keys: {} needs {}", describe(owner), in_prose(keys, "or")));
  }
}

} // namespace gluonscan
